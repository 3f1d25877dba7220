package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Copies 32 bits from a source to a destination. Writing the ISR makes its count 0, and writing the
 * OSR makes it full; reading either consumes nothing. Pins are read from the IN group and written
 * to the OUT group.
 *
 * <p>In pioasm: {@code mov x, ~y} or {@code mov rxfifo[2], isr}.
 *
 * <pre>{@code
 * @Mov(to = X, from = Y, op = INVERT)
 * void negate();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Mov {
  /**
   * {@code PINS}, {@code X}, {@code Y}, {@code EXEC}, {@code PC}, {@code ISR} or {@code OSR}. The
   * RP2350 adds {@code PINDIRS}, and {@code RX_FIFO} from the ISR.
   */
  Operand to();

  /**
   * {@code PINS}, {@code X}, {@code Y}, {@code NULL}, {@code STATUS}, {@code ISR} or {@code OSR}.
   * The RP2350 adds {@code RX_FIFO} to the OSR.
   */
  Operand from();

  /** What happens to the value on its way. */
  MovOp op() default MovOp.COPY;

  /** For {@code RX_FIFO}: the register, 0 to 3. Without it, the low two bits of Y choose. */
  int index() default -1;
}
