package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets the state machine's speed, as a rate or as a divider of the system clock.
 *
 * <p>The divider is a 16.8 fixed-point number from 1 to 65536. It skips system clocks and makes no
 * new clock, so with a fraction the cycles are uneven: any span is a whole number of system clocks,
 * less than one away from its nominal length. Contracts in nanoseconds allow for that.
 *
 * <p>In pioasm: {@code .clock_div 15.625}.
 *
 * <pre>{@code
 * @Clock(hz = 8_000_000, system = {125_000_000, 150_000_000})
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Clock {
  /** Cycles a second. The nearest divider is chosen for each system clock. */
  double hz() default 0;

  /** System clocks a cycle, rounded to the nearest 1/256. */
  double divider() default 0;

  /**
   * The system clocks to prove for, in Hz; by default the chip's usual one. Constants and the
   * harness use the first.
   */
  long[] system() default {};
}
