package dev.piolet.processor.diagnostic;

/**
 * One message for the user.
 *
 * @param message what was found, what is allowed and why; the first line stands alone
 */
public record Diagnostic(Severity severity, Tag tag, Position position, String message) {
  /** An error stops its program, and a warning does not. */
  public enum Severity {
    ERROR,
    WARNING
  }

  /** Returns the message behind its tag. */
  public String text() {
    return "[" + tag + "] " + message;
  }
}
