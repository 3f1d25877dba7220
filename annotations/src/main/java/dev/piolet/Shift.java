package dev.piolet;

/** The direction in which a shift register moves. */
public enum Shift {
  /** Most significant bit first: OUT takes the top bits, and IN enters at the bottom. */
  LEFT,
  /** Least significant bit first: OUT takes the bottom bits, and IN enters at the top. */
  RIGHT
}
