package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Shifts bits out of the OSR and writes them, padded with zeros, to a destination. See {@link
 * ShiftOut} for the direction and autopull. Without autopull it never stalls: an empty OSR gives
 * zeros.
 *
 * <p>In pioasm: {@code out x, 1}.
 *
 * <pre>{@code
 * @Out(to = X, bits = 1)
 * void nextBit();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Out {
  /**
   * {@code PINS}, {@code X}, {@code Y}, {@code NULL}, {@code PINDIRS}, {@code PC}, {@code ISR} or
   * {@code EXEC}, which ignores this instruction's delay.
   */
  Operand to();

  /** How many bits, 1 to 32. */
  int bits();
}
