package dev.piolet.processor.timing.graph;

import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All states that a program can reach, and the moves between them. Nodes are numbered from 0. */
public final class Graph {
  /** The target of an edge after which the run is lost. */
  public static final int NOWHERE = -1;

  /** A move from one node to another. */
  public record Edge(int from, Move move, int to) {}

  private final Stepper stepper;
  private final List<State> states = new ArrayList<>();
  private final List<List<Edge>> outgoing = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private @Nullable Move hazard;
  private @Nullable Move contradiction;

  private Graph(Stepper stepper) {
    this.stepper = stepper;
  }

  /**
   * Follows every run from some starts. Each move costs one step of the budget.
   *
   * @throws Budget.Spent if the graph is too large
   */
  public static Graph explore(
      Program program, Starts starts, Focus focus, Precision precision, Budget budget) {
    Graph graph = new Graph(Stepper.covering(program, focus, precision));
    Map<State, Integer> nodes = new HashMap<>();
    for (State start : starts.states(graph.stepper)) {
      graph.nodeOf(start, nodes);
    }
    for (int node = 0; node < graph.states.size(); node++) {
      List<Edge> leaving = new ArrayList<>(2);
      for (Stepper.Outcome outcome : graph.stepper.step(graph.states.get(node))) {
        budget.spend(1);
        State after = outcome.after();
        leaving.add(
            new Edge(node, outcome.move(), after == null ? NOWHERE : graph.nodeOf(after, nodes)));
      }
      graph.outgoing.add(leaving);
      graph.edges.addAll(leaving);
    }
    graph.contradiction = graph.findContradiction();
    graph.hazard =
        graph.find(move -> move.hazard() != Move.Hazard.NONE).orElse(graph.contradiction);
    return graph;
  }

  private int nodeOf(State state, Map<State, Integer> nodes) {
    State canonical = stepper.canonical(state);
    Integer known = nodes.putIfAbsent(canonical, states.size());
    if (known != null) {
      return known;
    }
    states.add(canonical);
    return states.size() - 1;
  }

  public Program program() {
    return stepper.program();
  }

  public Focus focus() {
    return stepper.focus();
  }

  public int size() {
    return states.size();
  }

  public State state(int node) {
    return states.get(node);
  }

  /** Returns all edges, the nearest to an entry first. */
  public List<Edge> edges() {
    return edges;
  }

  public List<Edge> edgesFrom(int node) {
    return outgoing.get(node);
  }

  /** Returns the move nearest to an entry that passes a test. */
  public Optional<Move> find(Predicate<Move> test) {
    for (Edge edge : edges) {
      if (test.test(edge.move())) {
        return Optional.of(edge.move());
      }
    }
    return Optional.empty();
  }

  /** Returns the nearest move after which nothing can be said of a run. */
  public Optional<Move> hazard() {
    return Optional.ofNullable(hazard);
  }

  /**
   * An assumption may narrow what the host sends, but not cut off a run that has no choice left.
   */
  public Optional<Move> contradiction() {
    return Optional.ofNullable(contradiction);
  }

  private @Nullable Move findContradiction() {
    for (int node = 0; node < size(); node++) {
      if (outgoing.get(node).isEmpty()) {
        int address = state(node).pc();
        return Move.contradicted(address, program().step(address).instruction());
      }
    }
    return null;
  }

  /** Returns the values that a register may have at a node, unless it no longer matters there. */
  public @Nullable Range range(int node, Register register) {
    return stepper.range(states.get(node), register);
  }

  /** Returns whether X and Y are sure to hold the same value at a node. */
  public boolean holdsXInY(int node) {
    Values values = states.get(node).values();
    return range(node, Register.X) != null
        && range(node, Register.Y) != null
        && values.x().sameBits(values.y());
  }

  /** Returns whether a read of the OSR races autopull, so that it may give anything. */
  public boolean osrRaces() {
    return stepper.osrRaces();
  }
}
