package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Moves the ISR into the RX FIFO, and clears the ISR and its count.
 *
 * <p>In pioasm: {@code push iffull noblock}.
 *
 * <pre>{@code
 * @Push
 * void deliver();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Push {
  /** Do nothing until the ISR holds {@link ShiftIn#threshold} bits. */
  boolean ifFull() default false;

  /** Stall while the RX FIFO is full. Without this the word is lost. */
  boolean block() default true;
}
