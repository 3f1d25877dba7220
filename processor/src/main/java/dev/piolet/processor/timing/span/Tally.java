package dev.piolet.processor.timing.span;

import dev.piolet.processor.model.Formula;
import dev.piolet.processor.model.Range;
import dev.piolet.processor.proof.Duration;
import dev.piolet.processor.timing.graph.Move;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The cycles of one path, or bounds on those of several that were merged. It is immutable. */
public final class Tally {
  /** The route of a tally that stands for paths with different routes. */
  public static final long MIXED = -1;

  private static final BigInteger LONG_MAX = BigInteger.valueOf(Long.MAX_VALUE);

  private final Formula least;
  private final @Nullable Formula most;
  private final Knowledge known;
  private final long route;
  private final Trail shortest;
  private final Trail longest;

  Tally(
      Formula least,
      @Nullable Formula most,
      Knowledge known,
      long route,
      Trail shortest,
      Trail longest) {
    this.least = least;
    this.most = most;
    this.known = known;
    this.route = route;
    this.shortest = shortest;
    this.longest = longest;
  }

  static Tally start(Knowledge known) {
    return new Tally(Formula.ZERO, Formula.ZERO, known, 0, Trail.EMPTY, Trail.EMPTY);
  }

  public Formula least() {
    return least;
  }

  /** Returns the upper bound, or null if there is none. */
  public @Nullable Formula most() {
    return most;
  }

  public Duration duration() {
    return new Duration(least, Optional.ofNullable(most));
  }

  /** Returns the instructions on it, as {@link Move#routeBit} has them, or {@link #MIXED}. */
  public long route() {
    return route;
  }

  public Trail shortest() {
    return shortest;
  }

  public Trail longest() {
    return longest;
  }

  /** Returns the values that each variable may have on this path. */
  public Map<String, Range> ranges() {
    return known.ranges();
  }

  /** Returns the one value that a name of the contract's formula has on this path, if it has. */
  public Optional<Formula> valueOf(String name) {
    return known.named().getOrDefault(name, Optional.empty()).map(Amount::formula);
  }

  /** Returns the range of the value that {@link #valueOf} gives. */
  public Optional<Range> rangeOf(String name) {
    return known.named().getOrDefault(name, Optional.empty()).map(known::range);
  }

  /** Returns whether this path loads the value behind a name at all. */
  public boolean loads(String name) {
    return known.named().containsKey(name);
  }

  /** Returns the fewest cycles, for any value of the variables. */
  public long fewest() {
    Formula bound = least;
    for (var entry : known.ranges().entrySet()) {
      bound = bound.atLeast(entry.getKey(), entry.getValue());
    }
    return clamp(bound);
  }

  /** Returns the most cycles, or {@link Long#MAX_VALUE} if nothing limits them. */
  public long utmost() {
    Formula bound = most;
    if (bound == null) {
      return Long.MAX_VALUE;
    }
    for (var entry : known.ranges().entrySet()) {
      bound = bound.atMost(entry.getKey(), entry.getValue());
    }
    return clamp(bound);
  }

  /** Returns a formula with the variables that have only one value here filled in. */
  public Formula settle(Formula formula) {
    Formula settled = formula;
    for (var entry : known.ranges().entrySet()) {
      if (entry.getValue().isSingle()) {
        settled = settled.atLeast(entry.getKey(), entry.getValue());
      }
    }
    return settled;
  }

  /** Returns this tally with some variables replaced by the ends of their ranges. */
  public Tally collapse(Predicate<String> gone) {
    Formula low = least;
    Formula high = most;
    boolean any = false;
    for (var entry : known.ranges().entrySet()) {
      if (gone.test(entry.getKey())) {
        any = true;
        low = low.atLeast(entry.getKey(), entry.getValue());
        high = high == null ? null : high.atMost(entry.getKey(), entry.getValue());
      }
    }
    return any ? new Tally(low, high, known.without(gone), route, shortest, longest) : this;
  }

  /** Returns a tally that covers both. */
  public Tally or(Tally other) {
    return new Tally(
        least.lowerBound(other.least),
        most == null || other.most == null ? null : most.upperBound(other.most),
        known.or(other.known),
        route == other.route ? route : MIXED,
        other.fewest() < fewest() ? other.shortest : shortest,
        other.utmost() > utmost() ? other.longest : longest);
  }

  /** Returns the steps that it costs to work on, which grow with its formula. */
  long weight() {
    return 1L + (most == null ? least : most).size() / 8;
  }

  Knowledge known() {
    return known;
  }

  Tally knowing(Knowledge other) {
    return new Tally(least, most, other, route, shortest, longest);
  }

  Tally then(Move move, Formula cycles) {
    Formula low = least.plus(cycles);
    Trail trail = shortest.then(move);
    return new Tally(
        low,
        most == null ? null : most.plus(cycles),
        known,
        move.completes() ? route | move.routeBit() : route,
        trail,
        longest == shortest ? trail : longest.then(move));
  }

  /** Returns this tally followed by another, whose knowledge is the later. */
  Tally then(Tally rest) {
    Formula once = Formula.of(1);
    return thenTurns(rest, once, once).knowing(rest.known);
  }

  /** Returns this tally followed by a number of turns, which is between two bounds. */
  Tally thenTurns(Tally turn, Formula fewest, Formula utmost) {
    if (utmost.equals(Formula.ZERO)) {
      return this;
    }
    Formula each = turn.most;
    if (each != null && !fewest.equals(utmost)) {
      // A turn's formula holds only where a turn is possible, and may be negative elsewhere.
      each = each.upperBound(Formula.ZERO);
    }
    return new Tally(
        least.plus(fewest.times(turn.least)),
        most == null || each == null ? null : most.plus(utmost.times(each)),
        known,
        route | turn.route,
        shortest.then(turn.shortest, fewest),
        longest.then(turn.longest, utmost));
  }

  /** Returns this tally followed by any number of turns of a loop. */
  Tally thenAnyTurns(Trail loop) {
    return new Tally(least, null, known, route, shortest, longest.then(loop, null));
  }

  boolean takesAsLongAs(Tally other) {
    return least.equals(other.least)
        && (most == null ? other.most == null : most.equals(other.most));
  }

  /**
   * Returns this tally widened to cover another, or null unless that is the same or a special case
   * of it. A loop that runs no turn is a special case of its formula.
   */
  @Nullable Tally absorb(Tally other) {
    if ((other.route & ~route) != 0 || (most == null) != (other.most == null)) {
      return null;
    }
    if (!agree(least, other.least, other)
        || (most != null && other.most != null && !agree(most, other.most, other))) {
      return null;
    }
    Knowledge wider =
        known.absorb(
            other.known,
            variable -> least.mentions(variable) || (most != null && most.mentions(variable)));
    return wider == null ? null : knowing(wider);
  }

  private static boolean agree(Formula general, Formula special, Tally where) {
    return general.equals(special)
        || (!general.isConstant() && where.settle(general.minus(special)).equals(Formula.ZERO));
  }

  private static long clamp(Formula formula) {
    return formula.constant().max(BigInteger.ZERO).min(LONG_MAX).longValue();
  }
}
