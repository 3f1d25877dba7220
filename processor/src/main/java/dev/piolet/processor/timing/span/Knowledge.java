package dev.piolet.processor.timing.span;

import dev.piolet.processor.model.Range;
import dev.piolet.processor.timing.graph.Register;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a path tells of the registers, in terms of variables: X and Y at its start, and the values
 * that it loads. It is immutable.
 */
final class Knowledge {
  static final Knowledge NONE = new Knowledge(new Amount[Register.KEPT.size()], Map.of(), Map.of());

  private final @Nullable Amount[] registers;
  private final Map<String, Range> ranges;

  /** The value behind each name in a contract's formula; empty if it has had several. */
  private final Map<String, Optional<Amount>> named;

  private Knowledge(
      @Nullable Amount[] registers,
      Map<String, Range> ranges,
      Map<String, Optional<Amount>> named) {
    this.registers = registers;
    this.ranges = ranges;
    this.named = named;
  }

  @Nullable Amount get(Register register) {
    return registers[register.index()];
  }

  Map<String, Range> ranges() {
    return ranges;
  }

  Map<String, Optional<Amount>> named() {
    return named;
  }

  Range range(Amount amount) {
    String variable = amount.variable();
    return variable == null
        ? Range.of(amount.offset())
        : amount.over(Objects.requireNonNull(ranges.get(variable)));
  }

  Knowledge set(Register register, @Nullable Amount amount) {
    if (Objects.equals(get(register), amount)) {
      return this;
    }
    @Nullable Amount[] changed = registers.clone();
    changed[register.index()] = amount;
    return new Knowledge(changed, ranges, named);
  }

  /** Returns this without the registers of a mask. */
  Knowledge forget(int mask) {
    Knowledge rest = this;
    for (Register register : Register.KEPT) {
      rest = (mask & register.mask()) == 0 ? rest : rest.set(register, null);
    }
    return rest;
  }

  Knowledge declare(String variable, Range range) {
    Map<String, Range> changed = new TreeMap<>(ranges);
    changed.put(variable, range);
    return new Knowledge(registers, changed, named);
  }

  /** Returns this with a register in a range, or null if it cannot be. */
  @Nullable Knowledge narrow(Register register, Range range) {
    Amount amount = get(register);
    if (amount == null) {
      return this;
    }
    String variable = amount.variable();
    if (variable == null) {
      return range.contains(amount.offset()) ? this : null;
    }
    Range before = Objects.requireNonNull(ranges.get(variable));
    Range after = before.intersect(amount.solve(range));
    if (after.isEmpty()) {
      return null;
    }
    return after.equals(before) ? this : declare(variable, after);
  }

  /** Notes a value that a name of the contract's formula stands for. Null is an unknown one. */
  Knowledge name(String name, @Nullable Amount amount) {
    Map<String, Optional<Amount>> changed = new HashMap<>(named);
    changed.merge(name, Optional.ofNullable(amount), Knowledge::common);
    return new Knowledge(registers, ranges, changed);
  }

  /** Returns this with nothing left that rests on some variables. */
  Knowledge without(Predicate<String> gone) {
    Predicate<Amount> stays = amount -> amount.variable() == null || !gone.test(amount.variable());
    @Nullable Amount[] kept = registers.clone();
    for (int i = 0; i < kept.length; i++) {
      Amount amount = kept[i];
      kept[i] = amount != null && stays.test(amount) ? amount : null;
    }
    Map<String, Range> keptRanges = new TreeMap<>(ranges);
    keptRanges.keySet().removeIf(gone);
    Map<String, Optional<Amount>> keptNames = new HashMap<>(named);
    keptNames.replaceAll((name, amount) -> amount.filter(stays));
    return new Knowledge(kept, keptRanges, keptNames);
  }

  /** Returns what is known after either of two paths. */
  Knowledge or(Knowledge other) {
    @Nullable Amount[] shared = registers.clone();
    for (int i = 0; i < shared.length; i++) {
      shared[i] = Objects.equals(shared[i], other.registers[i]) ? shared[i] : null;
    }
    Map<String, Range> hulls = new TreeMap<>(ranges);
    other.ranges.forEach((variable, range) -> hulls.merge(variable, range, Range::hull));
    Map<String, Optional<Amount>> names = new HashMap<>(other.named);
    names.putAll(named);
    names.replaceAll((name, amount) -> common(valueOf(name), other.valueOf(name)));
    return new Knowledge(shared, hulls, names);
  }

  /**
   * Returns this with its ranges widened to cover another's, or null unless the other is a special
   * case of it. A range on which a register or the time depends must not gain a gap.
   */
  @Nullable Knowledge absorb(Knowledge other, Predicate<String> swaysTime) {
    for (int i = 0; i < registers.length; i++) {
      if (!Objects.equals(other.settle(registers[i]), other.settle(other.registers[i]))) {
        return null;
      }
    }
    if (!named.keySet().equals(other.named.keySet())) {
      return null;
    }
    for (String name : named.keySet()) {
      if (!valueOf(name).map(other::settle).equals(other.valueOf(name).map(other::settle))) {
        return null;
      }
    }
    Knowledge wider = this;
    for (var entry : ranges.entrySet()) {
      Range own = entry.getValue();
      Range theirs = other.ranges.getOrDefault(entry.getKey(), own);
      boolean apart = theirs.min() > own.max() + 1 || own.min() > theirs.max() + 1;
      if (apart && (swaysTime.test(entry.getKey()) || restsOn(entry.getKey()))) {
        return null;
      }
      wider = own.equals(theirs) ? wider : wider.declare(entry.getKey(), own.hull(theirs));
    }
    return wider;
  }

  private boolean restsOn(String variable) {
    for (Amount amount : registers) {
      if (amount != null && variable.equals(amount.variable())) {
        return true;
      }
    }
    return named.values().stream()
        .anyMatch(amount -> amount.isPresent() && variable.equals(amount.get().variable()));
  }

  /** Returns an amount as a constant, if its variable has only one value here. */
  private @Nullable Amount settle(@Nullable Amount amount) {
    Range range =
        amount == null || amount.variable() == null ? null : ranges.get(amount.variable());
    return amount != null && range != null && range.isSingle()
        ? Amount.of(amount.over(range).min())
        : amount;
  }

  private Optional<Amount> valueOf(String name) {
    return named.getOrDefault(name, Optional.empty());
  }

  private static Optional<Amount> common(Optional<Amount> one, Optional<Amount> other) {
    return one.equals(other) ? one : Optional.empty();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Knowledge that
        && Arrays.equals(registers, that.registers)
        && ranges.equals(that.ranges)
        && named.equals(that.named);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(registers) + ranges.hashCode();
  }
}
