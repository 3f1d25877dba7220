package dev.piolet.processor.timing.duty;

import dev.piolet.processor.model.Clocking;
import dev.piolet.processor.timing.graph.Focus;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.span.Allowed;
import dev.piolet.processor.timing.span.Span;
import java.util.function.Function;
import java.util.function.Predicate;

/** One part of a contract. The contract is proved if all its duties are. */
public sealed interface Duty {
  /** Returns what the graph must follow to decide it. */
  Focus focus();

  /**
   * A span must take an allowed time.
   *
   * @param name what margins call it, such as {@code T0H}
   * @param subject what sentences call it: {@code from bitLoop}, or {@code a low pulse on GPIO 2}
   * @param start the instruction at which the span starts, or -1 if it starts at an edge
   * @param cycles what is allowed, before the limit in nanoseconds narrows it
   */
  record Timed(
      Focus focus,
      Shape shape,
      String name,
      String subject,
      Span span,
      int start,
      Allowed cycles,
      TimeLimit limit)
      implements Duty {
    /** Makes a duty on a span that starts at an edge. */
    Timed(
        Focus focus,
        Shape shape,
        String name,
        String subject,
        Span span,
        Allowed cycles,
        TimeLimit limit) {
      this(focus, shape, name, subject, span, -1, cycles, limit);
    }

    /** Returns whether a span that never ends breaks an upper bound. */
    public boolean mustEnd() {
      return shape == Shape.PATHS || shape == Shape.LEVEL;
    }

    /** Returns what is allowed at some speeds. */
    public Allowed allowed(Clocking clocking) {
      return cycles instanceof Allowed.Cycles counts ? limit.narrow(counts, clocking) : cycles;
    }
  }

  /** What kind of thing a timed span is. */
  enum Shape {
    /** The paths between two instructions. It must occur, and under an upper bound it must end. */
    PATHS,
    /** A pulse. It must occur, and a level that lasts for ever is none. */
    PULSE,
    /** A level that must end. It is no fault if it never occurs. */
    LEVEL,
    /** The time between edges of two pins. It is no fault if it never occurs. */
    GAP
  }

  /**
   * A move must never be made.
   *
   * @param fault what is wrong if it is, with what to do about it on further lines
   * @param breaks whether such a move breaks the contract, or only leaves it undecided
   */
  record Never(Focus focus, Predicate<Move> move, Function<Move, String> fault, boolean breaks)
      implements Duty {}

  /** A move must be possible, or the contract says nothing. */
  record Sometimes(Focus focus, Predicate<Move> move, String otherwise) implements Duty {}
}
