package dev.piolet.processor.cli;

/** The exit statuses. */
final class Exit {
  /** There may be warnings. */
  static final int FINE = 0;

  static final int WRONG_PROGRAM = 1;

  /** Also for a file that cannot be read or written. */
  static final int WRONG_CALL = 2;

  private Exit() {}
}
