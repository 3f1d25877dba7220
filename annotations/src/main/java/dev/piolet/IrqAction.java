package dev.piolet;

/** What an {@link Irq} does to its flag. */
public enum IrqAction {
  /** {@code set}: sets the flag and goes on. */
  RAISE,
  /** {@code wait}: sets the flag, then stalls until someone else clears it. */
  RAISE_AND_WAIT,
  /** {@code clear}: clears the flag. */
  CLEAR
}
