package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Shifts the low bits of a source into the ISR, and adds them to its count. See {@link ShiftIn} for
 * the direction and autopush.
 *
 * <p>In pioasm: {@code in pins, 1}.
 *
 * <pre>{@code
 * @In(from = PINS, bits = 1)
 * void sample();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface In {
  /** {@code PINS}, {@code X}, {@code Y}, {@code NULL}, {@code ISR} or {@code OSR}. */
  Operand from();

  /** How many bits, 1 to 32. */
  int bits();
}
