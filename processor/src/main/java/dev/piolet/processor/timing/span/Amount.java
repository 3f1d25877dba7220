package dev.piolet.processor.timing.span;

import dev.piolet.processor.model.Formula;
import dev.piolet.processor.model.Range;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A register's exact value: a constant, or a constant plus or minus one variable.
 *
 * @param sign 1 or -1
 */
record Amount(@Nullable String variable, int sign, long offset) {
  static Amount of(long value) {
    return new Amount(null, 1, value);
  }

  static Amount of(String variable) {
    return new Amount(variable, 1, 0);
  }

  Amount minusOne() {
    return new Amount(variable, sign, offset - 1);
  }

  Amount inverted() {
    return new Amount(variable, variable == null ? 1 : -sign, Range.ANY.max() - offset);
  }

  /** Returns the values of its variable for which it lies in a range. */
  Range solve(Range range) {
    return sign > 0
        ? new Range(range.min() - offset, range.max() - offset)
        : new Range(offset - range.max(), offset - range.min());
  }

  /** Returns the values that it has while its variable lies in a range. */
  Range over(Range range) {
    return sign > 0
        ? new Range(offset + range.min(), offset + range.max())
        : new Range(offset - range.max(), offset - range.min());
  }

  Formula formula() {
    return variable == null
        ? Formula.of(offset)
        : Formula.variable(variable).times(Formula.of(sign)).plus(offset);
  }

  // A record's own equals and hashCode are slow in a cold compiler.
  @Override
  public boolean equals(Object other) {
    return other instanceof Amount that
        && sign == that.sign
        && offset == that.offset
        && Objects.equals(variable, that.variable);
  }

  @Override
  public int hashCode() {
    return 31 * Objects.hashCode(variable) + Long.hashCode(sign * offset);
  }
}
