package dev.piolet.processor.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * A polynomial with whole coefficients, such as {@code 2*load + 3}. No variable is ever negative.
 *
 * @param terms each product of variables, sorted by name, with its coefficient, which is not 0
 */
public record Formula(BigInteger constant, SortedMap<List<String>, BigInteger> terms) {
  private static final Comparator<List<String>> HIGHEST_DEGREE_FIRST =
      Comparator.<List<String>>comparingInt(product -> -product.size())
          .thenComparing(product -> String.join("*", product));
  private static final SortedMap<List<String>, BigInteger> NO_TERMS =
      Collections.unmodifiableSortedMap(new TreeMap<>(HIGHEST_DEGREE_FIRST));

  public static final Formula ZERO = of(0);

  public static Formula of(long value) {
    return of(BigInteger.valueOf(value));
  }

  public static Formula of(BigInteger value) {
    return new Formula(value, NO_TERMS);
  }

  public static Formula variable(String name) {
    return term(List.of(name), BigInteger.ONE);
  }

  /** Returns a coefficient times a product of variables. */
  public static Formula term(List<String> product, BigInteger coefficient) {
    if (product.isEmpty() || coefficient.signum() == 0) {
      return of(coefficient);
    }
    SortedMap<List<String>, BigInteger> terms = new TreeMap<>(HIGHEST_DEGREE_FIRST);
    terms.put(product.stream().sorted().toList(), coefficient);
    return new Formula(BigInteger.ZERO, Collections.unmodifiableSortedMap(terms));
  }

  public boolean isConstant() {
    return terms.isEmpty();
  }

  public NavigableSet<String> variables() {
    NavigableSet<String> names = new TreeSet<>();
    terms.keySet().forEach(names::addAll);
    return names;
  }

  public boolean mentions(String variable) {
    return !isConstant() && terms.keySet().stream().anyMatch(term -> term.contains(variable));
  }

  public Formula plus(long value) {
    return new Formula(constant.add(BigInteger.valueOf(value)), terms);
  }

  public Formula plus(Formula other) {
    return other.isConstant()
        ? new Formula(constant.add(other.constant), terms)
        : combine(other, BigInteger::add);
  }

  public Formula minus(Formula other) {
    return combine(other, BigInteger::subtract);
  }

  public Formula times(Formula other) {
    Formula product = other.timesTerm(List.of(), constant);
    for (var term : terms.entrySet()) {
      product = product.plus(other.timesTerm(term.getKey(), term.getValue()));
    }
    return product;
  }

  /** Returns a formula that is never above either. */
  public Formula lowerBound(Formula other) {
    return combine(other, BigInteger::min);
  }

  /** Returns a formula that is never below either. */
  public Formula upperBound(Formula other) {
    return combine(other, BigInteger::max);
  }

  /** Returns this formula with all its variables replaced at once. */
  public Formula substitute(Function<String, Formula> values) {
    Formula sum = of(constant);
    for (var term : terms.entrySet()) {
      Formula product = of(term.getValue());
      for (String variable : term.getKey()) {
        product = product.times(values.apply(variable));
      }
      sum = sum.plus(product);
    }
    return sum;
  }

  /** Returns a formula without the variable that is never above this one within its range. */
  public Formula atLeast(String variable, Range range) {
    return eliminate(variable, range.min(), range.max());
  }

  /** Returns a formula without the variable that is never below this one within its range. */
  public Formula atMost(String variable, Range range) {
    return eliminate(variable, range.max(), range.min());
  }

  private Formula eliminate(String variable, long whereAdded, long whereSubtracted) {
    if (!mentions(variable)) {
      return this;
    }
    Formula sum = of(constant);
    for (var term : terms.entrySet()) {
      List<String> rest = term.getKey().stream().filter(name -> !name.equals(variable)).toList();
      long value = term.getValue().signum() > 0 ? whereAdded : whereSubtracted;
      BigInteger factor = BigInteger.valueOf(value).pow(term.getKey().size() - rest.size());
      sum = sum.plus(term(rest, term.getValue().multiply(factor)));
    }
    return sum;
  }

  private Formula timesTerm(List<String> product, BigInteger coefficient) {
    Formula sum = term(product, coefficient.multiply(constant));
    for (var term : terms.entrySet()) {
      List<String> joined = new ArrayList<>(product);
      joined.addAll(term.getKey());
      sum = sum.plus(term(joined, coefficient.multiply(term.getValue())));
    }
    return sum;
  }

  private Formula combine(Formula other, BinaryOperator<BigInteger> operator) {
    BigInteger newConstant = operator.apply(constant, other.constant);
    if (isConstant() && other.isConstant()) {
      return of(newConstant);
    }
    SortedMap<List<String>, BigInteger> combined = new TreeMap<>(terms);
    combined.putAll(other.terms);
    combined.replaceAll(
        (product, unused) -> operator.apply(coefficient(product), other.coefficient(product)));
    combined.values().removeIf(coefficient -> coefficient.signum() == 0);
    return new Formula(newConstant, Collections.unmodifiableSortedMap(combined));
  }

  private BigInteger coefficient(List<String> product) {
    return terms.getOrDefault(product, BigInteger.ZERO);
  }

  // A record's own equals and hashCode are slow in a cold compiler.
  @Override
  public boolean equals(Object other) {
    return other instanceof Formula that
        && constant.equals(that.constant)
        && terms.equals(that.terms);
  }

  @Override
  public int hashCode() {
    return 31 * constant.hashCode() + terms.hashCode();
  }

  /** Returns the formula as {@code @Cycles} takes it. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    terms.forEach((product, coefficient) -> append(text, coefficient, String.join("*", product)));
    if (isConstant() || constant.signum() != 0) {
      append(text, constant, "");
    }
    return text.toString();
  }

  private static void append(StringBuilder text, BigInteger coefficient, String product) {
    boolean negative = coefficient.signum() < 0;
    text.append(text.isEmpty() ? (negative ? "-" : "") : (negative ? " - " : " + "));
    if (product.isEmpty() || !coefficient.abs().equals(BigInteger.ONE)) {
      text.append(coefficient.abs()).append(product.isEmpty() ? "" : "*");
    }
    text.append(product);
  }
}
