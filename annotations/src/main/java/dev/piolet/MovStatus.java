package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Chooses the condition that {@link Operand#STATUS} reads: all ones while it holds, else zero. Give
 * one of {@link #txBelow}, {@link #rxBelow} and {@link #irq}. Without this annotation STATUS is
 * always zero.
 *
 * <p>In pioasm: {@code .mov_status txfifo < 2} or {@code .mov_status irq next set 3}.
 *
 * <pre>{@code
 * @MovStatus(txBelow = 1) // all ones while the TX FIFO is empty
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface MovStatus {
  /** The TX FIFO holds fewer words than this. */
  int txBelow() default -1;

  /** The RX FIFO holds fewer words than this. */
  int rxBelow() default -1;

  /** RP2350: this IRQ flag, 0 to 7, is set. */
  int irq() default -1;

  /** The block of {@link #irq}: this one, {@code PREV} or {@code NEXT}. */
  IrqMode mode() default IrqMode.ABSOLUTE;
}
