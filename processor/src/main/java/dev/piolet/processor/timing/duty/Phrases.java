package dev.piolet.processor.timing.duty;

import dev.piolet.processor.model.Program;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.span.Allowed;
import java.util.ArrayList;
import java.util.List;

/** The small pieces of which messages about timing are made. */
public final class Phrases {
  private Phrases() {}

  public static String level(boolean high) {
    return high ? "high" : "low";
  }

  /** Returns how a message refers to the instruction of a move. */
  public static String place(Program program, Move move) {
    return (move.executed() ? "the word executed by " : "") + program.step(move.address()).name();
  }

  /** Returns a count with its unit, as in {@code 1 cycle} or {@code 4 or 7 cycles}. */
  public static String cycles(Object count) {
    return count + (count.toString().matches("(at least |at most )?1") ? " cycle" : " cycles");
  }

  /** Returns all that a duty allows, with units. */
  public static String wanted(Duty.Timed duty) {
    if (!duty.limit().isSet()) {
      return cycles(counts(duty.cycles()));
    }
    return duty.cycles().hasUpperBound()
        ? cycles(counts(duty.cycles())) + " and " + duty.limit()
        : duty.limit().toString();
  }

  /** Returns allowed counts as in {@code 10}, {@code 4 or 7} or {@code at least 3}. */
  public static String counts(Allowed allowed) {
    if (allowed instanceof Allowed.Exactly exactly) {
      return exactly.formula().toString();
    }
    Allowed.Cycles cycles = (Allowed.Cycles) allowed;
    if (!cycles.only().isEmpty()) {
      return list(cycles.only(), "or");
    } else if (cycles.min() == cycles.max()) {
      return Long.toString(cycles.min());
    } else if (!cycles.hasUpperBound()) {
      return "at least " + cycles.min();
    }
    return (cycles.min() > 0 ? cycles.min() + " to " : "at most ") + cycles.max();
  }

  /** Returns items as in {@code a, b or c}. */
  public static String list(List<?> items, String lastJoin) {
    List<String> texts = new ArrayList<>();
    for (Object item : items) {
      texts.add(item.toString());
    }
    String last = texts.remove(texts.size() - 1);
    return texts.isEmpty() ? last : String.join(", ", texts) + " " + lastJoin + " " + last;
  }
}
