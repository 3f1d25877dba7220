package dev.piolet.processor.timing.witness;

import dev.piolet.processor.model.Formula;
import dev.piolet.processor.timing.graph.Fact;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.graph.State;
import dev.piolet.processor.timing.span.Trail;
import java.util.List;
import java.util.Map;

/**
 * A run that ends in a fault, if the outside world can be as its facts say.
 *
 * @param ends whether the span ends with the last leg, or is cut short there because it is overdue
 * @param values what the names of the contract's formula stand for in it
 */
public record Run(
    State start,
    List<Leg> legs,
    long fromCycle,
    long toCycle,
    boolean ends,
    Map<String, Long> values) {

  /** A move that is made some times in a row, from a cycle on. */
  public record Leg(long cycle, Move move, long times, List<Fact> facts) {}

  /** Returns how long the faulty span takes. */
  public long cycles() {
    return toCycle - fromCycle;
  }

  /** Returns the moves of the faulty span. */
  public Trail trail() {
    Trail trail = Trail.EMPTY;
    for (Leg leg : legs) {
      if (leg.cycle() >= fromCycle && leg.cycle() < toCycle) {
        trail = trail.then(Trail.EMPTY.then(leg.move()), Formula.of(leg.times()));
      }
    }
    return trail;
  }

  /** Returns the move that ends the span, or at which the run was cut short. */
  public Move lastMove() {
    return legs.get(legs.size() - 1).move();
  }
}
