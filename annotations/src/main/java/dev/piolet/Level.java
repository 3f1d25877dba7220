package dev.piolet;

/** The level of a pin, or the state of an IRQ flag. */
public enum Level {
  /** 0, or a flag that is clear. */
  LOW,
  /** 1, or a flag that is set. */
  HIGH
}
