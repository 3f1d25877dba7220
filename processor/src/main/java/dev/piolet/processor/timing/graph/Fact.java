package dev.piolet.processor.timing.graph;

import dev.piolet.IrqMode;

/** Something that must be true of the world outside for one move to happen. */
public sealed interface Fact {
  /** A variable has the value of a literal. */
  record Equal(int variable, int literal) implements Fact {}

  /** A word lies in its range. */
  record InRange(Word word) implements Fact {}

  /** Two words differ. */
  record Different(Word one, Word other) implements Fact {}

  /** The TX FIFO delivers a word. */
  record Sent(Word word) implements Fact {}

  /** The input pins, counted from their group's base, read as the low bits of a word. */
  record Read(Word word, int width) implements Fact {}

  /** One input has a level. */
  record Input(int gpio, boolean high) implements Fact {}

  /** An IRQ flag is set or clear. */
  record Flag(int flag, IrqMode mode, boolean set) implements Fact {}
}
