package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Configures the output shift register (OSR), which {@link Out} empties and the TX FIFO fills.
 *
 * <p>With autopull, the OSR is refilled at no cost once {@link #threshold} bits have left it, and
 * {@link Out} stalls while there is nothing to refill it with.
 *
 * <p>In pioasm: {@code .out 1 left auto 24}.
 *
 * <pre>{@code
 * @ShiftOut(direction = LEFT, autopull = true, threshold = 24)
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface ShiftOut {
  /** Which end of the word leaves first. */
  Shift direction() default Shift.RIGHT;

  /** Whether the OSR refills itself, with no {@link Pull}. */
  boolean autopull() default false;

  /** The number of bits, 1 to 32, after which the OSR counts as empty. */
  int threshold() default 32;
}
