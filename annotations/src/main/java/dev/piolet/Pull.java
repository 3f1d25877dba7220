package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Fills the OSR from the TX FIFO; bits left in the OSR are lost. With autopull it does nothing
 * unless the OSR is empty.
 *
 * <p>In pioasm: {@code pull ifempty noblock}.
 *
 * <pre>{@code
 * @Pull
 * void nextWord();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Pull {
  /** Do nothing until {@link ShiftOut#threshold} bits have left the OSR. */
  boolean ifEmpty() default false;

  /** Stall while the TX FIFO is empty. Without this an empty FIFO copies X to the OSR. */
  boolean block() default true;
}
