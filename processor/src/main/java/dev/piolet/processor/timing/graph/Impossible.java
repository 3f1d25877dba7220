package dev.piolet.processor.timing.graph;

/** Abandons a combination of choices that contradicts what is known. No run goes that way. */
final class Impossible extends RuntimeException {
  private static final long serialVersionUID = 1;

  Impossible() {
    super(null, null, false, false);
  }
}
