package dev.piolet.processor.diagnostic;

import dev.piolet.processor.diagnostic.Diagnostic.Severity;
import java.util.ArrayList;
import java.util.List;

/** Gathers messages, so that all faults of a program come in one run. */
public final class Diagnostics {
  private final List<Diagnostic> messages = new ArrayList<>();
  private int errors;

  public void error(Tag tag, Position position, String message) {
    errors++;
    messages.add(new Diagnostic(Severity.ERROR, tag, position, message));
  }

  public void warning(Tag tag, Position position, String message) {
    messages.add(new Diagnostic(Severity.WARNING, tag, position, message));
  }

  /** Returns the number of errors so far. A stage failed if this grew while it ran. */
  public int errors() {
    return errors;
  }

  /** Returns the messages in the order in which they came. */
  public List<Diagnostic> all() {
    return List.copyOf(messages);
  }
}
