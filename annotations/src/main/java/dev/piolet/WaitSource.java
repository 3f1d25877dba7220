package dev.piolet;

/** What a {@link Wait} watches. */
public enum WaitSource {
  /** A GPIO by its own number, whatever the pin mapping. */
  GPIO,
  /** An input pin, counted from {@link Pins#in}. */
  PIN,
  /** An IRQ flag. Waiting for {@link Level#HIGH} also clears the flag. */
  IRQ,
  /** RP2350: the jump pin, {@link Pins#jmp}, or one of the three after it. */
  JMPPIN
}
