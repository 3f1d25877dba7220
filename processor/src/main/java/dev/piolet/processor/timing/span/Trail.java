package dev.piolet.processor.timing.span;

import dev.piolet.processor.model.Formula;
import dev.piolet.processor.timing.graph.Move;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The moves of one path, with its loops folded. Paths share their beginnings. */
public final class Trail {
  /**
   * One move of a trail.
   *
   * @param times how often it is made here, or null if it may be made any number of times
   */
  public record Visit(Move move, @Nullable Formula times) {}

  public static final Trail EMPTY = new Trail(null, null, null, null);

  private static final Formula ONCE = Formula.of(1);

  private final @Nullable Trail before;
  private final @Nullable Move move;
  private final @Nullable Trail body;
  private final @Nullable Formula times;

  private Trail(
      @Nullable Trail before, @Nullable Move move, @Nullable Trail body, @Nullable Formula times) {
    this.before = before;
    this.move = move;
    this.body = body;
    this.times = times;
  }

  public Trail then(Move next) {
    return new Trail(this, next, null, ONCE);
  }

  /** Returns this trail followed by a number of turns of another; null is any number. */
  public Trail then(Trail turn, @Nullable Formula turns) {
    return Formula.ZERO.equals(turns) ? this : new Trail(this, null, turn, turns);
  }

  public List<Visit> visits() {
    List<Visit> visits = new ArrayList<>();
    addTo(visits, ONCE);
    return visits;
  }

  private void addTo(List<Visit> visits, @Nullable Formula factor) {
    Deque<Trail> links = new ArrayDeque<>();
    for (Trail link = this; link != null; link = link.before) {
      links.push(link);
    }
    for (Trail link : links) {
      if (link.move != null) {
        visits.add(new Visit(link.move, factor));
      } else if (link.body != null) {
        link.body.addTo(
            visits, factor == null || link.times == null ? null : factor.times(link.times));
      }
    }
  }
}
