package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Jumps to another instruction if a condition holds. It costs one cycle and its delay, taken or
 * not. A loop that counts down from N runs N + 1 times.
 *
 * <p>In pioasm: {@code jmp x-- loop}.
 *
 * <pre>{@code
 * @Jmp(when = X_DEC, to = "loop")
 * void loop();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Jmp {
  /** The condition. */
  Condition when() default Condition.ALWAYS;

  /** The name of the method to jump to. */
  String to();
}
