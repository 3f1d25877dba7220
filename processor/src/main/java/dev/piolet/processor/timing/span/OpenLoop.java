package dev.piolet.processor.timing.span;

import dev.piolet.processor.model.Formula;
import dev.piolet.processor.timing.graph.Graph.Edge;
import dev.piolet.processor.timing.graph.Move;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A loop that nothing is known to limit, such as a wait or a poll. A path through it takes at least
 * as long as the shortest way to its exit, and has no upper bound.
 */
final class OpenLoop {
  private record Reach(int node, Tally tally, int order) {}

  /** Tallies that differ by a constant only can share one search for the shortest ways. */
  private record Kind(Formula variablePart, Knowledge known) {}

  private static final Comparator<Reach> NEAREST =
      Comparator.comparing((Reach reach) -> reach.tally().least().constant())
          .thenComparingInt(Reach::order);

  private final Flow outer;
  private final List<Edge> loop;
  private final Predicate<Edge> staysIn;
  private final Trail turn;

  OpenLoop(Flow outer, List<Edge> loop, Predicate<Edge> staysIn) {
    this.outer = outer;
    this.loop = loop;
    this.staysIn = staysIn;
    this.turn = eachMoveOnce(loop);
  }

  void pass(Map<Integer, List<Tally>> entering) {
    Map<Kind, List<Reach>> kinds = new LinkedHashMap<>();
    int order = 0;
    for (var entry : entering.entrySet()) {
      for (Tally before : entry.getValue()) {
        outer.budget().spend(loop.size());
        Tally tally = outer.ledger().forget(before, loop).thenAnyTurns(turn);
        outer.mayNotEnd(tally);
        Formula variablePart = tally.least().minus(Formula.of(tally.least().constant()));
        kinds
            .computeIfAbsent(new Kind(variablePart, tally.known()), unused -> new ArrayList<>())
            .add(new Reach(entry.getKey(), tally, order++));
      }
    }
    for (List<Reach> starts : kinds.values()) {
      leave(starts, order);
    }
  }

  /** Dijkstra's search, which offers each exit the shortest way to it. */
  private void leave(List<Reach> starts, int firstOrder) {
    PriorityQueue<Reach> queue = new PriorityQueue<>(NEAREST);
    queue.addAll(starts);
    Set<Integer> settled = new HashSet<>();
    int order = firstOrder;
    while (!queue.isEmpty()) {
      Reach reach = queue.remove();
      if (!settled.add(reach.node())) {
        continue;
      }
      for (Edge edge : outer.graph().edgesFrom(reach.node())) {
        if (!staysIn.test(edge)) {
          outer.offer(edge, List.of(reach.tally()));
        } else if (!settled.contains(edge.to())) {
          Tally further = reach.tally().then(edge.move(), outer.ledger().cycles(edge.move()));
          queue.add(new Reach(edge.to(), further, order++));
        }
      }
    }
  }

  private static Trail eachMoveOnce(List<Edge> loop) {
    Trail trail = Trail.EMPTY;
    long completed = 0;
    long stalled = 0;
    for (Edge edge : loop) {
      Move move = edge.move();
      if (((move.completes() ? completed : stalled) & move.routeBit()) == 0) {
        trail = trail.then(move);
        completed |= move.completes() ? move.routeBit() : 0;
        stalled |= move.completes() ? 0 : move.routeBit();
      }
    }
    return trail;
  }
}
