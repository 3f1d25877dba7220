package dev.piolet.processor.emit.java;

import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.piolet.processor.model.Formula;
import dev.piolet.processor.model.Names;
import dev.piolet.processor.model.Range;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;

/** A proved formula as Java: from counts to cycles, and from cycles back to each count. */
final class FormulaMethods {
  private final Formula formula;
  private final Map<String, Range> ranges;
  private final String span;
  private final String description;
  private final Map<String, String> parameters = new LinkedHashMap<>();

  /**
   * Prepares the methods of one formula.
   *
   * @param span the end of the methods' names, such as {@code HighToLow}
   * @param description the span in Javadoc, such as {@code from high to low}
   */
  FormulaMethods(Formula formula, Map<String, Range> ranges, String span, String description) {
    this.formula = formula;
    this.ranges = ranges;
    this.span = span;
    this.description = description;
    Set<String> taken = new HashSet<>(Set.of("cycles", "Math"));
    for (String variable : formula.variables()) {
      String pascal = Names.pascalCase(variable);
      String camel =
          pascal.isEmpty()
              ? "count"
              : Character.toLowerCase(pascal.charAt(0)) + pascal.substring(1);
      parameters.put(variable, Constants.unique(camel, taken));
    }
  }

  /** Returns whether a formula has a variable, and no number in it is too large for a long. */
  static boolean canCompute(Formula formula) {
    boolean fits = formula.constant().bitLength() < Long.SIZE;
    for (BigInteger coefficient : formula.terms().values()) {
      fits &= coefficient.bitLength() < Long.SIZE;
    }
    return fits && !formula.isConstant();
  }

  List<MethodSpec> all() {
    List<MethodSpec> methods = new ArrayList<>(List.of(forward()));
    for (String variable : parameters.keySet()) {
      if (isMonotonic(variable)) {
        methods.add(inverse(variable));
      }
    }
    return methods;
  }

  /** Returns whether an inverse calls the methods of {@link #search}. */
  boolean searches() {
    return !isLine() && parameters.keySet().stream().anyMatch(this::isMonotonic);
  }

  private MethodSpec forward() {
    List<String> tags = new ArrayList<>();
    MethodSpec.Builder method = method("cycles" + span);
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      Range range = range(parameter.getKey());
      tags.add(parameterDoc(parameter.getKey()));
      method.addParameter(long.class, parameter.getValue());
      method.addStatement(check(parameter.getValue(), range.min(), range.max()));
    }
    tags.add("@return the number of state machine cycles");
    tags.add("@throws IllegalArgumentException if a count is out of range");
    if (mayOverflow()) {
      tags.add("@throws ArithmeticException if the result is too large for a long");
    }
    String summary =
        "Returns the cycles "
            + description
            + ", proved to be "
            + Javadoc.code(formula.toString())
            + ".";
    return method
        .addJavadoc(new Javadoc().paragraph(summary).tags(tags).build())
        .addStatement("return $L", mayOverflow() ? exactExpression() : plainExpression())
        .build();
  }

  private MethodSpec inverse(String variable) {
    String name = parameter(variable);
    MethodSpec.Builder method = method(name + "For" + span).addParameter(long.class, "cycles");
    List<String> tags =
        new ArrayList<>(List.of("@param cycles the time wanted, in state machine cycles"));
    for (String other : parameters.keySet()) {
      if (!other.equals(variable)) {
        tags.add(parameterDoc(other));
        method.addParameter(long.class, parameter(other));
      }
    }
    tags.add("@return the count, " + range(variable));
    tags.add("@throws IllegalArgumentException if that time is out of reach");
    String summary =
        "Returns the "
            + Javadoc.code(variable)
            + " that comes nearest to a time "
            + description
            + ". This is the inverse of {@link #cycles"
            + span
            + "}.";
    method.addJavadoc(new Javadoc().paragraph(summary).tags(tags).build());
    Range range = range(variable);
    if (!isLine()) {
      return method
          .addStatement(
              "return nearest(cycles, $L, $L, $L -> cycles$L($L))",
              Constants.decimal(range.min()),
              Constants.decimal(range.max()),
              name,
              span,
              String.join(", ", parameters.values()))
          .build();
    }
    long slope = formula.terms().values().iterator().next().longValueExact();
    long fixed = formula.constant().longValueExact();
    long first = fixed + slope * range.min();
    long last = fixed + slope * range.max();
    long rounding = Math.abs(slope) / 2;
    String distance =
        slope > 0
            ? "cycles" + signed(-fixed) + signed(rounding)
            : Constants.decimal(fixed) + " - cycles" + signed(rounding);
    return method
        .addStatement(check("cycles", Math.min(first, last), Math.max(first, last)))
        .addStatement(
            "return $L",
            rounding == 0 ? distance : "(" + distance + ") / " + Constants.decimal(Math.abs(slope)))
        .build();
  }

  /** Returns the helpers that invert a formula with no closed form, by bisection. */
  static List<MethodSpec> search() {
    MethodSpec nearest =
        MethodSpec.methodBuilder("nearest")
            .addJavadoc("Bisects a formula that only rises or only falls.\n")
            .addModifiers(PRIVATE, STATIC)
            .returns(long.class)
            .addParameter(long.class, "cycles")
            .addParameter(long.class, "low")
            .addParameter(long.class, "high")
            .addParameter(LongUnaryOperator.class, "formula")
            .addCode(
                """
                long first = capped(formula, low);
                long last = capped(formula, high);
                requireBetween("cycles", cycles, Math.min(first, last), Math.max(first, last));
                while (high - low > 1) {
                  long middle = (low + high) / 2;
                  if ((capped(formula, middle) < cycles) == (first < last)) {
                    low = middle;
                  } else {
                    high = middle;
                  }
                }
                long lowMiss = Math.abs(capped(formula, low) - cycles);
                return lowMiss < Math.abs(capped(formula, high) - cycles) ? low : high;
                """)
            .build();
    MethodSpec capped =
        MethodSpec.methodBuilder("capped")
            .addModifiers(PRIVATE, STATIC)
            .returns(long.class)
            .addParameter(LongUnaryOperator.class, "formula")
            .addParameter(long.class, "count")
            .addCode(
                """
                try {
                  return formula.applyAsLong(count);
                } catch (ArithmeticException tooLarge) {
                  return Long.MAX_VALUE;
                }
                """)
            .build();
    return List.of(nearest, capped);
  }

  /** Returns whether the formula is a multiple of one variable and a constant. */
  private boolean isLine() {
    return formula.size() == 1 && formula.terms().firstKey().size() == 1 && !mayOverflow();
  }

  private boolean isMonotonic(String variable) {
    Set<Integer> signs = new HashSet<>();
    boolean linear = true;
    for (Map.Entry<List<String>, BigInteger> term : formula.terms().entrySet()) {
      int power = Collections.frequency(term.getKey(), variable);
      linear &= power <= 1;
      if (power > 0) {
        signs.add(term.getValue().signum());
      }
    }
    return linear || signs.size() == 1;
  }

  private boolean mayOverflow() {
    BigInteger bound = formula.constant().abs();
    for (Map.Entry<List<String>, BigInteger> term : formula.terms().entrySet()) {
      BigInteger product = term.getValue().abs();
      for (String variable : term.getKey()) {
        product = product.multiply(BigInteger.valueOf(range(variable).max()));
      }
      bound = bound.add(product);
    }
    return bound.bitLength() >= Long.SIZE - 1;
  }

  private String plainExpression() {
    StringBuilder sum = new StringBuilder();
    for (Map.Entry<List<String>, BigInteger> term : formula.terms().entrySet()) {
      boolean negative = term.getValue().signum() < 0;
      sum.append(sum.isEmpty() ? (negative ? "-" : "") : (negative ? " - " : " + "));
      sum.append(String.join(" * ", factors(term.getKey(), term.getValue().abs())));
    }
    return sum + signed(formula.constant().longValueExact());
  }

  private String exactExpression() {
    List<String> terms = new ArrayList<>();
    for (Map.Entry<List<String>, BigInteger> term : formula.terms().entrySet()) {
      terms.add(fold("Math.multiplyExact", factors(term.getKey(), term.getValue())));
    }
    if (formula.constant().signum() != 0) {
      terms.add(Constants.decimal(formula.constant().longValueExact()));
    }
    return fold("Math.addExact", terms);
  }

  private List<String> factors(List<String> product, BigInteger coefficient) {
    List<String> factors = new ArrayList<>();
    if (!coefficient.equals(BigInteger.ONE)) {
      factors.add(Constants.decimal(coefficient.longValueExact()));
    }
    for (String variable : product) {
      factors.add(parameter(variable));
    }
    return factors;
  }

  private static String fold(String function, List<String> operands) {
    String result = operands.get(0);
    for (String operand : operands.subList(1, operands.size())) {
      result = function + "(" + result + ", " + operand + ")";
    }
    return result;
  }

  private static String signed(long value) {
    return value == 0 ? "" : (value < 0 ? " - " : " + ") + Constants.decimal(Math.abs(value));
  }

  private String parameterDoc(String variable) {
    boolean register = variable.equals("x") || variable.equals("y");
    String meaning =
        register
            ? "the value of " + Constants.upper(variable) + " at the start"
            : "the value that " + Javadoc.code(variable) + " loads";
    return "@param " + parameter(variable) + " " + meaning + ", " + range(variable);
  }

  private String parameter(String variable) {
    return parameters.getOrDefault(variable, variable);
  }

  private Range range(String variable) {
    return ranges.getOrDefault(variable, Range.ANY);
  }

  private static CodeBlock check(String name, long min, long max) {
    return CodeBlock.of(
        "requireBetween($S, $L, $L, $L)",
        name,
        name,
        Constants.decimal(min),
        Constants.decimal(max));
  }

  private static MethodSpec.Builder method(String name) {
    return MethodSpec.methodBuilder(name).addModifiers(PUBLIC, STATIC).returns(long.class);
  }
}
