package dev.piolet.processor.timing;

import dev.piolet.processor.model.ControlFlow;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.timing.graph.Budget;
import dev.piolet.processor.timing.graph.Focus;
import dev.piolet.processor.timing.graph.Graph;
import dev.piolet.processor.timing.graph.Precision;
import dev.piolet.processor.timing.graph.Starts;
import dev.piolet.processor.timing.span.Span;
import dev.piolet.processor.timing.span.Tally;
import dev.piolet.processor.timing.span.Walk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The graphs of one program, and the budget for all work on them. A question that is too large at
 * one precision is asked again at a lower one.
 */
final class Analysis {
  /** The most moves in one graph. */
  static final int GRAPH_STEPS = 16_000;

  /** The most steps in timing one span, or in choosing delays. */
  static final int TASK_STEPS = 60_000;

  /** The most steps in looking for one counterexample. */
  static final int SEARCH_STEPS = 20_000;

  /** The most steps for a whole program. */
  static final int PROGRAM_STEPS = 400_000;

  /** The precisions to try for a question, in order. */
  static final List<Precision> USUAL =
      List.of(Precision.NORMAL, Precision.COARSE, Precision.FORGETFUL);

  /** The precision for a second look at a fault that no run has shown. */
  static final List<Precision> CLOSER = List.of(Precision.FINE);

  /** A precision is given up once this many of its graphs have been too large. */
  private static final int MAX_OVERFLOWS = 2;

  /** A span's times, and the graph that they come from. */
  record Timing(Graph graph, Walk walk) {}

  private final Program program;
  private final Starts starts;
  private final Budget budget;
  private final Map<Focus, Map<Precision, Optional<Graph>>> graphs = new HashMap<>();
  private final List<Precision> overflows = new ArrayList<>();

  Analysis(Program program) {
    this(program, new ControlFlow(program).entries());
  }

  /** Prepares to follow the runs from a mask of entries. */
  Analysis(Program program, int entries) {
    this(program, new Starts.Restart(entries), new Budget(PROGRAM_STEPS));
  }

  private Analysis(Program program, Starts starts, Budget budget) {
    this.program = program;
    this.starts = starts;
    this.budget = budget;
  }

  Program program() {
    return program;
  }

  /** Returns an analysis of a changed program, which draws on the same budget. */
  Analysis of(Program changed) {
    return new Analysis(changed, starts, budget);
  }

  /** Returns an analysis of the runs from one instruction, whatever came before it. */
  Analysis fromAnyStateAt(int address) {
    return new Analysis(program, new Starts.AnyState(address), budget);
  }

  /** Returns the graph at the first of some precisions at which it is small enough. */
  Optional<Graph> graph(Focus focus, List<Precision> precisions) {
    for (Precision precision : precisions) {
      Optional<Graph> graph = graph(focus, precision);
      if (graph.isPresent()) {
        return graph;
      }
    }
    return Optional.empty();
  }

  /** Times a span at the first of some precisions at which that is not too much work. */
  Optional<Timing> time(Focus focus, Span span, Walk.Options options, List<Precision> precisions) {
    return time(focus, span, options, precisions, TASK_STEPS);
  }

  Optional<Timing> time(
      Focus focus, Span span, Walk.Options options, List<Precision> precisions, int limit) {
    for (Precision precision : precisions) {
      Graph graph = graph(focus, precision).orElse(null);
      Optional<Timing> timing =
          graph == null
              ? Optional.empty()
              : within(limit, steps -> new Timing(graph, Walk.of(graph, span, options, steps)));
      if (timing.isPresent()) {
        return timing;
      }
    }
    return Optional.empty();
  }

  /** Returns the tallies of the paths that end a span, unless they are too much work. */
  Optional<List<Tally>> ends(Focus focus, Span span) {
    return time(focus, span, Walk.Options.PLAIN, USUAL).map(timing -> timing.walk().ended());
  }

  /** Returns the result of a piece of work, unless it takes too many steps. */
  <T> Optional<T> within(long steps, Function<Budget, T> work) {
    long granted = Math.min(steps, budget.left());
    Budget part = new Budget(granted);
    try {
      return Optional.of(work.apply(part));
    } catch (Budget.Spent e) {
      return Optional.empty();
    } finally {
      budget.spend(granted - part.left());
    }
  }

  private Optional<Graph> graph(Focus focus, Precision precision) {
    Map<Precision, Optional<Graph>> known =
        graphs.computeIfAbsent(focus, unused -> new HashMap<>());
    if (!known.containsKey(precision)) {
      Optional<Graph> graph = Optional.empty();
      if (Collections.frequency(overflows, precision) < MAX_OVERFLOWS) {
        graph =
            within(GRAPH_STEPS, steps -> Graph.explore(program, starts, focus, precision, steps));
      }
      if (graph.isEmpty()) {
        overflows.add(precision);
      }
      known.put(precision, graph);
    }
    return known.getOrDefault(precision, Optional.empty());
  }
}
