package dev.piolet.processor.timing.span;

import dev.piolet.processor.timing.graph.Move;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of time, from the first cycle of one move to the first cycle of a later one.
 *
 * @param starts the moves that start it
 * @param ends the moves that end it
 * @param only those ends at which it is timed, if not all; at any other it is dropped
 */
public record Span(Predicate<Move> starts, Predicate<Move> ends, @Nullable Predicate<Move> only) {
  public Span(Predicate<Move> starts, Predicate<Move> ends) {
    this(starts, ends, null);
  }

  /** Returns whether the span is timed if a move ends it. */
  public boolean counts(Move end) {
    return only == null || only.test(end);
  }

  public boolean countsEachEnd() {
    return only == null;
  }

  /** Returns the span from when one instruction stops stalling to the first attempt at another. */
  public static Span between(int from, int to) {
    return new Span(move -> move.isAt(from) && move.completes(), move -> move.isAt(to));
  }

  /** Returns the span for which a pin holds a level. */
  public static Span pulse(int gpio, boolean high) {
    return new Span(move -> move.turns(gpio, high), move -> move.changes(gpio));
  }
}
