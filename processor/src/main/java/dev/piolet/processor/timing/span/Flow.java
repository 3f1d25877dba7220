package dev.piolet.processor.timing.span;

import dev.piolet.processor.timing.graph.Budget;
import dev.piolet.processor.timing.graph.Graph;
import dev.piolet.processor.timing.graph.Graph.Edge;
import dev.piolet.processor.timing.graph.Register;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Carries tallies forward through a graph, until each meets an edge that stops it. */
final class Flow {
  /** Tallies as they stand before an edge that stops them. */
  record Exit(Edge edge, List<Tally> tallies) {}

  private final Graph graph;
  private final Ledger ledger;
  private final Budget budget;
  private final Predicate<Edge> stops;
  private final Map<Integer, Tallies> arrivals = new TreeMap<>();
  private final List<Exit> exits = new ArrayList<>();
  private final Tallies endless;

  Flow(Graph graph, Ledger ledger, Budget budget, Predicate<Edge> stops) {
    this.graph = graph;
    this.ledger = ledger;
    this.budget = budget;
    this.stops = stops;
    this.endless = new Tallies(budget);
  }

  /** Returns a flow within this one, which also stops at some further edges. */
  Flow within(Ledger innerLedger, Predicate<Edge> alsoStops) {
    return new Flow(graph, innerLedger, budget, stops.or(alsoStops));
  }

  void arrive(int node, List<Tally> tallies) {
    if (!tallies.isEmpty()) {
      arrivals.computeIfAbsent(node, unused -> new Tallies(budget)).addAll(tallies);
    }
  }

  /** Takes tallies across an edge, whether or not it stops others. */
  List<Tally> cross(Edge edge, List<Tally> tallies) {
    List<Tally> crossed = new ArrayList<>(tallies.size());
    for (Tally tally : tallies) {
      budget.spend(tally.weight());
      Tally after = ledger.cross(tally, edge);
      if (after != null) {
        crossed.add(after);
      }
    }
    return crossed;
  }

  /** Sends tallies on along an edge, unless it stops them. */
  void offer(Edge edge, List<Tally> tallies) {
    if (stops.test(edge)) {
      exits.add(new Exit(edge, tallies));
    } else {
      arrive(edge.to(), cross(edge, tallies));
    }
  }

  /** Notes a path that can go round a loop for ever. */
  void mayNotEnd(Tally tally) {
    endless.add(tally.knowing(tally.known().forget(-1)));
  }

  /** Runs all tallies that have arrived to their ends. */
  Flow run() {
    for (List<Integer> component :
        Components.of(List.copyOf(arrivals.keySet()), this::successors)) {
      budget.spend(component.size());
      Map<Integer, List<Tally>> entering = new LinkedHashMap<>();
      for (int node : component) {
        Tallies tallies = arrivals.remove(node);
        if (tallies != null) {
          entering.put(node, tallies.list());
        }
      }
      if (!entering.isEmpty()) {
        pass(component, entering);
      }
    }
    return this;
  }

  List<Exit> exits() {
    return exits;
  }

  List<Tally> endless() {
    return endless.list();
  }

  boolean stops(Edge edge) {
    return stops.test(edge);
  }

  Graph graph() {
    return graph;
  }

  Ledger ledger() {
    return ledger;
  }

  Budget budget() {
    return budget;
  }

  private void pass(List<Integer> component, Map<Integer, List<Tally>> entering) {
    Set<Integer> nodes =
        component.size() == 1 ? Set.of(component.get(0)) : new HashSet<>(component);
    Predicate<Edge> staysIn = edge -> nodes.contains(edge.to()) && !stops.test(edge);
    List<Edge> loop = new ArrayList<>();
    for (int node : component) {
      for (Edge edge : graph.edgesFrom(node)) {
        if (staysIn.test(edge)) {
          loop.add(edge);
        }
      }
    }
    if (loop.isEmpty()) {
      for (var entry : entering.entrySet()) {
        for (Edge edge : graph.edgesFrom(entry.getKey())) {
          offer(edge, entry.getValue());
        }
      }
      return;
    }
    Register counter = CountedLoop.counterOf(loop);
    if (counter == null) {
      new OpenLoop(this, loop, staysIn).pass(entering);
    } else {
      List<Edge> whole = Phases.join(this, loop, counter);
      Set<Edge> members = Collections.newSetFromMap(new IdentityHashMap<>());
      members.addAll(whole);
      new CountedLoop(this, whole, members::contains, counter).pass(entering);
    }
  }

  private List<Integer> successors(int node) {
    List<Integer> successors = new ArrayList<>(2);
    for (Edge edge : graph.edgesFrom(node)) {
      if (!stops.test(edge)) {
        successors.add(edge.to());
      }
    }
    return successors;
  }
}
