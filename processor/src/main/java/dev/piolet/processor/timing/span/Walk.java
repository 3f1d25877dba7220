package dev.piolet.processor.timing.span;

import dev.piolet.processor.timing.graph.Budget;
import dev.piolet.processor.timing.graph.Graph;
import dev.piolet.processor.timing.graph.Graph.Edge;
import dev.piolet.processor.timing.graph.Move;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that a span can take in a graph.
 *
 * @param started whether any run starts the span
 * @param ended the paths that reach an end that counts
 * @param endless the paths that can stay in a loop for ever
 * @param meetsHazard whether a run can be lost to a hazard inside the span
 */
public record Walk(boolean started, List<Tally> ended, List<Tally> endless, boolean meetsHazard) {
  /**
   * What to leave as variables.
   *
   * @param startNames x or y, where a contract's formula has them
   * @param loadNames the formula's other names, each with the address of the instruction it means
   * @param freeDelays the mask of the instructions whose delays are still to be chosen
   */
  public record Options(Set<String> startNames, Map<String, Integer> loadNames, int freeDelays) {
    public static final Options PLAIN = new Options(Set.of(), Map.of(), 0);

    public Options withFreeDelays(int mask) {
      return new Options(startNames, loadNames, mask);
    }
  }

  /** Returns the variable that stands for a free delay. No label can be spelled like it. */
  static String delayVariable(int address) {
    return "[" + address + "]";
  }

  /** Returns the address whose delay a variable stands for, or -1 if it stands for no delay. */
  public static int delayAddress(String variable) {
    return variable.startsWith("[") ? Integer.parseInt(variable, 1, variable.length() - 1, 10) : -1;
  }

  /**
   * Times a span.
   *
   * @throws Budget.Spent if it has too many paths
   */
  public static Walk of(Graph graph, Span span, Options options, Budget budget) {
    Ledger ledger = new Ledger(graph, options);
    Flow flow =
        new Flow(
            graph,
            ledger,
            budget,
            edge -> edge.to() == Graph.NOWHERE || span.ends().test(edge.move()));
    boolean started = false;
    for (Edge edge : graph.edges()) {
      if (edge.to() != Graph.NOWHERE && span.starts().test(edge.move())) {
        started = true;
        flow.arrive(edge.to(), flow.cross(edge, List.of(ledger.open(edge.from()))));
      }
    }
    Tallies ended = new Tallies(budget);
    for (Flow.Exit exit : flow.run().exits()) {
      if (span.ends().test(exit.edge().move()) && span.counts(exit.edge().move())) {
        for (Tally tally : exit.tallies()) {
          Tally last = ledger.close(tally, exit.edge());
          if (last != null) {
            ended.add(last);
          }
        }
      }
    }
    return new Walk(
        started,
        ended.list(),
        flow.endless(),
        graph.hazard().isPresent() && meetsHazard(graph, span));
  }

  private static boolean meetsHazard(Graph graph, Span span) {
    if (graph.hazard().isEmpty()) {
      return false;
    }
    Deque<Edge> inside = new ArrayDeque<>();
    for (Edge edge : graph.edges()) {
      if (span.starts().test(edge.move())) {
        inside.add(edge);
      }
    }
    BitSet seen = new BitSet();
    for (Edge edge; (edge = inside.poll()) != null; ) {
      if (edge.move().hazard() != Move.Hazard.NONE) {
        return true;
      } else if (!seen.get(edge.to())) {
        seen.set(edge.to());
        for (Edge next : graph.edgesFrom(edge.to())) {
          if (!span.ends().test(next.move())) {
            inside.add(next);
          }
        }
      }
    }
    return false;
  }
}
