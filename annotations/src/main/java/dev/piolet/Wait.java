package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Stalls until a pin or an IRQ flag is at a level. It tests the level, not an edge, so it takes one
 * cycle if that holds already. Its delay starts after the stall. A pin's level reaches it through a
 * synchroniser, two system clocks late.
 *
 * <p>In pioasm: {@code wait 0 pin 0} or {@code wait 1 irq 4 rel}.
 *
 * <pre>{@code
 * @Wait(until = LOW, on = PIN, index = 0)
 * void startBit();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Wait {
  /** The level to wait for. */
  Level until();

  /** What to watch. */
  WaitSource on();

  /** Which GPIO, input pin or flag; for {@code JMPPIN}, an offset of 0 to 3. */
  int index() default 0;

  /** For {@code IRQ}: how the flag's number is read. */
  IrqMode mode() default IrqMode.ABSOLUTE;
}
