package dev.piolet.processor.proof;

import java.util.Locale;

/** What became of a contract. All but the first are errors. */
public enum Verdict {
  /** It holds for every run. */
  PROVED,
  /** A run that breaks it was found. */
  BROKEN,
  /** Neither could be shown, or no run reaches it. */
  UNDECIDED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
