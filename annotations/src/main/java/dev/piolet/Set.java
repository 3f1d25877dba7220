package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Writes a five-bit constant, padded with zeros. Pins are those of the SET group, {@link Pins#set}.
 *
 * <p>In pioasm: {@code set pindirs, 1}.
 *
 * <pre>{@code
 * @Set(to = PINDIRS, value = 1)
 * void makeOutput();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Set {
  /** {@code PINS}, {@code X}, {@code Y} or {@code PINDIRS}. */
  Operand to();

  /** The constant, 0 to 31. */
  int value();
}
