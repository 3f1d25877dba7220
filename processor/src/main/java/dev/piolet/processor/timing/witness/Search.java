package dev.piolet.processor.timing.witness;

import dev.piolet.isa.Operation;
import dev.piolet.processor.model.ControlFlow;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.timing.graph.Budget;
import dev.piolet.processor.timing.graph.Fact;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.graph.Register;
import dev.piolet.processor.timing.graph.State;
import dev.piolet.processor.timing.graph.Stepper;
import dev.piolet.processor.timing.span.Allowed;
import dev.piolet.processor.timing.span.Walk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds runs that meet a goal, the shortest first. It goes breadth first up to the span's start.
 * Inside the span it follows the goal's route to the end before it tries another.
 */
final class Search {
  private static final long OUTSIDE = -1;

  /** How long to stay in a loop while the time that a formula allows is not yet known. */
  private static final long PATIENCE = 8;

  /**
   * A run so far.
   *
   * @param since the cycle in which its span started
   * @param late the moves that it has made since the span became too long
   */
  private record Node(
      @Nullable Node parent,
      Run.@Nullable Leg leg,
      State state,
      long cycle,
      long since,
      int late,
      Map<String, Long> values) {}

  private record Waiting(Node node, int cost, int order) {}

  private record Seen(State state, long elapsed, Map<String, Long> values) {}

  private final Goal goal;
  private final Walk.Options names;
  private final Stepper stepper;
  private final Budget budget;
  private final Set<Seen> seen = new HashSet<>();
  private final Deque<Run> found = new ArrayDeque<>();
  private final PriorityQueue<Waiting> queue =
      new PriorityQueue<>(
          Comparator.comparingInt(Waiting::cost).thenComparingInt(waiting -> -waiting.order()));
  private int order;

  Search(Program program, Goal goal, Budget budget) {
    this.goal = goal;
    this.names = goal.allowed().options();
    this.stepper = Stepper.exact(program, goal.focus(), goal.hints());
    this.budget = budget;
    for (int entry : ControlFlow.addresses(new ControlFlow(program).entries())) {
      enqueue(
          new Node(null, null, stepper.start(entry), 0, OUTSIDE, 0, Map.of()), entry == 0 ? 0 : 1);
    }
  }

  /**
   * Returns the next run, or nothing if there is no other.
   *
   * @throws Budget.Spent if it takes too long to find
   */
  Optional<Run> next() {
    while (found.isEmpty() && !queue.isEmpty()) {
      Waiting waiting = queue.remove();
      if (waiting.node().since() == OUTSIDE) {
        approach(waiting.node(), waiting.cost());
      } else {
        goOn(waiting.node(), waiting.cost());
      }
    }
    return Optional.ofNullable(found.poll());
  }

  /** Takes a run on towards a start of the span. */
  private void approach(Node node, int cost) {
    boolean starts = false;
    for (Stepper.Outcome outcome : outcomes(node.state())) {
      starts |= goal.span().starts().test(outcome.move());
      if (isSafe(outcome)) {
        enqueue(after(node, outcome, OUTSIDE, Map.of()), cost + 1);
      }
    }
    if (starts) {
      List<Register> wanted = Stream.of(Register.X, Register.Y).filter(this::isNamed).toList();
      for (Stepper.Sample sample : reversed(stepper.sample(node.state(), wanted))) {
        begin(node, sample, wanted, cost);
      }
    }
  }

  private void begin(Node node, Stepper.Sample sample, List<Register> wanted, int cost) {
    Map<String, Long> values = new TreeMap<>();
    for (Register register : wanted) {
      values.put(nameOf(register), sample.state().values().get(register).range().min());
    }
    for (Stepper.Outcome step : outcomes(sample.state())) {
      if (isSafe(step) && goal.span().starts().test(step.move())) {
        List<Fact> facts = new ArrayList<>(sample.facts());
        facts.addAll(step.facts());
        Stepper.Outcome outcome = new Stepper.Outcome(step.move(), step.after(), facts);
        if (goal.kind() == Goal.Kind.HAPPENS) {
          finish(node, outcome, node.cycle(), true);
        } else {
          enqueue(
              after(node, outcome, node.cycle(), values), cost + (isOnRoute(step.move()) ? 0 : 1));
        }
      }
    }
  }

  /** Takes a run on inside the span. */
  private void goOn(Node node, int cost) {
    long elapsed = node.cycle() - node.since();
    Optional<Allowed.Cycles> allowed = goal.allowed().given(node.values());
    boolean tooLong = allowed.isPresent() && elapsed > allowed.get().latest();
    boolean overdue = tooLong && node.late() >= goal.lateMoves();
    List<Stepper.Outcome> outcomes = outcomes(node.state());
    boolean lingers = elapsed <= patience(node.values());
    int best = outcomes.stream().mapToInt(each -> rank(each.move(), lingers)).min().orElse(0);
    for (Stepper.Outcome outcome : outcomes) {
      Move move = outcome.move();
      if (goal.span().ends().test(move)) {
        if (goal.span().counts(move) && allowed.isPresent() && !allowed.get().contains(elapsed)) {
          finish(node, outcome, node.since(), true);
        }
      } else if (overdue) {
        finish(node, outcome, node.since(), false);
      } else if (isSafe(outcome)
          && (goal.allowed().hasUpperBound() || elapsed < allowed.orElseThrow().min())) {
        Node next = after(node, outcome, node.since(), node.values());
        enqueue(next, cost + (rank(move, lingers) == best ? 0 : 1));
      }
    }
  }

  /** Returns how well a move suits the goal; lower is better. */
  private int rank(Move move, boolean lingers) {
    if (lingers && (goal.loop() & move.routeBit()) != 0) {
      return move.completes() ? 1 : 0;
    }
    return isOnRoute(move) && move.stall() != Move.Stall.WAIT ? 2 : 3;
  }

  private boolean isOnRoute(Move move) {
    return (goal.route() & move.routeBit()) != 0;
  }

  private long patience(Map<String, Long> values) {
    Optional<Allowed.Cycles> allowed = goal.allowed().given(values);
    return allowed.isPresent() && allowed.get().hasUpperBound() ? allowed.get().latest() : PATIENCE;
  }

  /** Returns the run after a move. A stall or a one-instruction loop is made many times at once. */
  private Node after(Node node, Stepper.Outcome outcome, long since, Map<String, Long> before) {
    Move move = outcome.move();
    State state = Objects.requireNonNull(outcome.after());
    Map<String, Long> values = before;
    if (since != OUTSIDE
        && move.completes()
        && !move.executed()
        && goal.focus().observes(move.address())) {
      Map<String, Long> more = new TreeMap<>(before);
      names
          .loadNames()
          .forEach(
              (name, address) -> {
                if (address == move.address()) {
                  more.put(name, move.loaded().min());
                }
              });
      values = more;
    }
    long times = 1;
    if (repeatsItself(move)) {
      Register counter = move.counter();
      if (counter != null && move.taken()) {
        times += state.values().get(counter).range().min();
        state = stepper.runDown(state, counter);
      } else if (since != OUTSIDE && (goal.loop() & move.routeBit()) != 0) {
        times = Math.max(1, (patience(values) - (node.cycle() - since)) / move.cycles() + 1);
      }
    }
    Run.Leg leg = new Run.Leg(node.cycle(), move, times, outcome.facts());
    int late = since != OUTSIDE && node.cycle() - since > patience(values) ? node.late() + 1 : 0;
    return new Node(node, leg, state, node.cycle() + times * move.cycles(), since, late, values);
  }

  private boolean repeatsItself(Move move) {
    boolean staysPut =
        move.completes()
            ? move.taken() && move.isAt(move.next()) && move.operation() instanceof Operation.Jmp
            : move.stall() != Move.Stall.REFILL && move.stall() != Move.Stall.RAISE;
    return staysPut
        && !move.pulls()
        && !goal.focus().starves()
        && !goal.span().starts().test(move)
        && move.before().equals(move.after());
  }

  private void enqueue(Node node, int cost) {
    long elapsed = OUTSIDE;
    if (node.since() != OUTSIDE) {
      long latest = goal.allowed().given(node.values()).orElse(Allowed.Cycles.ANY).latest();
      elapsed = Math.min(node.cycle() - node.since() - 1, latest) + 1;
    }
    if (node.cycle() <= Replay.MAX_CYCLES
        && seen.add(new Seen(stepper.canonical(node.state()), elapsed, node.values()))) {
      queue.add(new Waiting(node, cost, order++));
    }
  }

  /** Returns what can follow a state, the likeliest last, since the last queued is taken first. */
  private List<Stepper.Outcome> outcomes(State state) {
    List<Stepper.Outcome> outcomes = stepper.step(state);
    budget.spend(outcomes.size());
    return reversed(outcomes);
  }

  private void finish(Node last, Stepper.Outcome outcome, long since, boolean ends) {
    if (outcome.move().hazard() == Move.Hazard.UNDEFINED) {
      return;
    }
    Deque<Run.Leg> legs = new ArrayDeque<>();
    legs.push(new Run.Leg(last.cycle(), outcome.move(), 1, outcome.facts()));
    Node node = last;
    for (; node.parent() != null; node = node.parent()) {
      legs.push(Objects.requireNonNull(node.leg()));
    }
    budget.spend(legs.size() / 16);
    found.addFirst(
        new Run(node.state(), List.copyOf(legs), since, last.cycle(), ends, last.values()));
  }

  private static boolean isSafe(Stepper.Outcome outcome) {
    return outcome.move().hazard() == Move.Hazard.NONE;
  }

  private boolean isNamed(Register register) {
    return names.startNames().contains(nameOf(register));
  }

  private static String nameOf(Register register) {
    return register == Register.X ? "x" : "y";
  }

  private static <T> List<T> reversed(List<T> list) {
    List<T> copy = new ArrayList<>(list);
    Collections.reverse(copy);
    return copy;
  }
}
