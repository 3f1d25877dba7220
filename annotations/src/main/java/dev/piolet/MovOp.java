package dev.piolet;

/** What a {@link Mov} does to the value on its way. */
public enum MovOp {
  /** Nothing. */
  COPY,
  /** {@code ~}: flips every bit. */
  INVERT,
  /** {@code ::}: swaps bit 0 with bit 31, 1 with 30, and so on. */
  REVERSE
}
