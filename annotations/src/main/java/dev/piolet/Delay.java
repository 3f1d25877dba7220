package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Idles for some cycles after the instruction, so that it costs one cycle more than its delay. The
 * delay starts once any stall is over. The longest is 31, halved for each bit that {@link SideSet}
 * takes.
 *
 * <p>In pioasm: {@code [3]}.
 *
 * <pre>{@code
 * @Out(to = X, bits = 1) @Delay(3) // 4 cycles
 * void nextBit();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Delay {
  /** Lets the compiler choose the delay, so that all contracts hold with the best margin. */
  int AUTO = Integer.MIN_VALUE;

  /** The number of cycles, or {@link #AUTO}. */
  int value();
}
