package dev.piolet;

/** How the number of an IRQ flag is read. */
public enum IrqMode {
  /** That flag of this block. */
  ABSOLUTE,
  /** {@code rel}: the state machine's number is added to the low two bits, modulo 4. */
  REL,
  /** {@code prev}, RP2350: that flag of the block before this one. */
  PREV,
  /** {@code next}, RP2350: that flag of the block after this one. */
  NEXT
}
