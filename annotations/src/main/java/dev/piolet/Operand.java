package dev.piolet;

/** A source or destination of data. Each instruction says which of them it has. */
public enum Operand {
  /** Pin levels: the IN group when read, the OUT or SET group when written. */
  PINS,
  /** The 32-bit scratch register X. */
  X,
  /** The 32-bit scratch register Y. */
  Y,
  /** Zeros when read; discards what is written. */
  NULL,
  /** Pin directions, where 1 is an output. */
  PINDIRS,
  /**
   * The program counter. Writing it jumps to an absolute address, which loading does not relocate.
   */
  PC,
  /** The input shift register. */
  ISR,
  /** The output shift register. */
  OSR,
  /** Runs the value as an instruction in the next cycle. */
  EXEC,
  /** All ones while the {@link MovStatus} condition holds, else zero. */
  STATUS,
  /**
   * RP2350: one of the four RX storage registers. See {@link Join#TXPUT} and {@link Join#TXGET}.
   */
  RX_FIFO
}
