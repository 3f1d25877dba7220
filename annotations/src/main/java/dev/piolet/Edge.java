package dev.piolet;

/** A change of level. */
public enum Edge {
  /** From low to high. */
  RISING,
  /** From high to low. */
  FALLING
}
