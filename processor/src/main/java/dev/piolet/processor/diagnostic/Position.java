package dev.piolet.processor.diagnostic;

/** A place in the user's source. Each reader has its own kind, which its driver can point at. */
public interface Position {
  /** Returns how a message elsewhere refers to this place, such as {@code line 12}. */
  String describe();
}
