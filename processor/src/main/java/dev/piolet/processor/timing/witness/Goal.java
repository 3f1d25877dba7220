package dev.piolet.processor.timing.witness;

import dev.piolet.processor.model.Formula;
import dev.piolet.processor.model.Range;
import dev.piolet.processor.timing.graph.Focus;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.span.Allowed;
import dev.piolet.processor.timing.span.Span;
import dev.piolet.processor.timing.span.Tally;
import dev.piolet.processor.timing.span.Trail;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The fault that a search looks for, and where it is likely to be.
 *
 * @param route the moves to try first inside the span, as {@link Move#routeBit} has them
 * @param loop the moves to keep making until the span is too long
 * @param hints the counts to try first
 */
public record Goal(
    Focus focus, Kind kind, Span span, Allowed allowed, long route, long loop, List<Long> hints) {

  /** What is wrong with the span. */
  public enum Kind {
    /** It starts at all. */
    HAPPENS,
    /** It ends after a time that is not allowed. */
    WRONG_TIME,
    /** As {@link #WRONG_TIME}, where it is sure to end or has to, so far too long is enough. */
    WRONG_TIME_OR_OVERDUE,
    /** It has not ended when the longest allowed time is over. */
    OVERDUE
  }

  /** Returns the goal of making a move that must never be made. */
  public static Goal move(Focus focus, Predicate<Move> forbidden) {
    return new Goal(
        focus, Kind.HAPPENS, new Span(forbidden, forbidden), Allowed.Cycles.ANY, 0, 0, List.of());
  }

  /** Returns the goal of making a span go as a suspect tally says that it may. */
  public static Goal span(Focus focus, Kind kind, Span span, Allowed allowed, Tally suspect) {
    Allowed.Cycles bounds = allowed.given(Map.of()).orElse(Allowed.Cycles.ANY);
    boolean tooShort = kind != Kind.OVERDUE && suspect.fewest() < bounds.min();
    long route = 0;
    long loop = 0;
    for (Trail.Visit visit : (tooShort ? suspect.shortest() : suspect.longest()).visits()) {
      if (visit.times() == null) {
        loop |= visit.move().routeBit();
      } else {
        route |= visit.move().routeBit();
      }
    }
    return new Goal(focus, kind, span, allowed, route, loop, hints(suspect, tooShort, bounds));
  }

  /** Returns for how many moves a span that is already too long is followed, to see it end. */
  int lateMoves() {
    return switch (kind) {
      case OVERDUE -> 0;
      case WRONG_TIME_OR_OVERDUE -> 400;
      case HAPPENS, WRONG_TIME -> Integer.MAX_VALUE;
    };
  }

  private static List<Long> hints(Tally suspect, boolean tooShort, Allowed.Cycles bounds) {
    List<Long> hints = new ArrayList<>();
    Formula most = suspect.most();
    for (var variable : suspect.ranges().entrySet()) {

      if (most != null && most.mentions(variable.getKey()) && !tooShort && bounds.hasUpperBound()) {
        hints.add(firstTooLong(most, variable.getKey(), suspect.ranges(), bounds.latest()));
      }
    }
    suspect.ranges().values().forEach(range -> hints.add(range.min()));
    // A count may be kept inverted, to be counted up.
    List.copyOf(hints).forEach(hint -> hints.add(Range.ANY.max() - hint));
    return hints;
  }

  /** Returns the least value of one variable that makes a span too long with the others small. */
  private static long firstTooLong(
      Formula cycles, String variable, Map<String, Range> ranges, long limit) {
    long low = ranges.getOrDefault(variable, Range.ANY).min();
    long high = ranges.getOrDefault(variable, Range.ANY).max();
    while (low < high) {
      long middle = (low + high) / 2;
      Formula value =
          cycles.substitute(
              name ->
                  Formula.of(
                      name.equals(variable) ? middle : ranges.getOrDefault(name, Range.ANY).min()));
      if (value.constant().compareTo(BigInteger.valueOf(limit)) > 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
