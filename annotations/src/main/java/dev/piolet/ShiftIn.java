package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Configures the input shift register (ISR), which {@link In} fills and the RX FIFO takes.
 *
 * <p>With autopush, the {@link In} that reaches {@link #threshold} also pushes the ISR and clears
 * it. It stalls while the RX FIFO is full.
 *
 * <p>In pioasm: {@code .in 32 right auto 8}.
 *
 * <pre>{@code
 * @ShiftIn(direction = RIGHT, autopush = true, threshold = 8)
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface ShiftIn {
  /** Which way the bits move. Shifting right leaves a short word in the top bits. */
  Shift direction() default Shift.RIGHT;

  /** Whether the ISR delivers itself, with no {@link Push}. */
  boolean autopush() default false;

  /** The number of bits, 1 to 32, at which the ISR counts as full. */
  int threshold() default 32;
}
