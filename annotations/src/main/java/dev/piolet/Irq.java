package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets or clears one of the block's eight IRQ flags, which state machines and the host use to
 * signal each other. Others see the change one system clock later.
 *
 * <p>In pioasm: {@code irq wait 0 rel}.
 *
 * <pre>{@code
 * @Irq(value = 0, action = RAISE_AND_WAIT, mode = REL)
 * void askHost();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Irq {
  /** The flag, 0 to 7. */
  int value();

  /** What to do to it. */
  IrqAction action() default IrqAction.RAISE;

  /** How the flag's number is read. */
  IrqMode mode() default IrqMode.ABSOLUTE;
}
