package dev.piolet.processor.timing.span;

import dev.piolet.processor.model.Formula;
import dev.piolet.processor.model.Range;
import dev.piolet.processor.timing.graph.Graph.Edge;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.graph.Register;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A loop in which one register only ever counts down, and so limits the turns.
 *
 * <p>A path through it is cut after each count: a first stretch, whole turns, and a last stretch.
 * If it leaves because the counter is zero, the number of turns is exactly what the counter held
 * after the first stretch. If it leaves for another reason, it is at most that.
 */
final class CountedLoop {
  private final Flow outer;
  private final List<Edge> loop;
  private final Predicate<Edge> staysIn;
  private final Register counter;

  CountedLoop(Flow outer, List<Edge> loop, Predicate<Edge> staysIn, Register counter) {
    this.outer = outer;
    this.loop = loop;
    this.staysIn = staysIn;
    this.counter = counter;
  }

  /** Returns a register that the loop counts down and never writes otherwise, if there is one. */
  static @Nullable Register counterOf(List<Edge> loop) {
    for (Register register : List.of(Register.X, Register.Y)) {
      boolean counted = false;
      boolean spoilt = false;
      for (Edge edge : loop) {
        counted |= edge.move().counter() == register;
        spoilt |= spoils(edge.move(), register);
      }
      if (counted && !spoilt) {
        return register;
      }
    }
    return null;
  }

  /** Returns whether a move changes a register other than by taking 1 from a count. */
  static boolean spoils(Move move, Register register) {
    boolean counts = move.counter() == register && move.taken();
    return !counts && (move.written() & register.mask()) != 0;
  }

  void pass(Map<Integer, List<Tally>> entering) {
    Flow first = stretch(outer.ledger());
    entering.forEach(first::arrive);
    first.run().endless().forEach(outer::mayNotEnd);
    Tallies counted = new Tallies(outer.budget());
    Range left = null;
    for (Flow.Exit exit : first.exits()) {
      if (staysIn.test(exit.edge())) {
        counted.addAll(first.cross(exit.edge(), exit.tallies()));
        Range count = Objects.requireNonNull(outer.graph().range(exit.edge().from(), counter));
        Range after = new Range(Math.max(0, count.min() - 1), count.max() - 1);
        left = left == null ? after : left.hull(after);
      } else {
        outer.offer(exit.edge(), exit.tallies());
      }
    }
    for (Tally tally : counted.list()) {
      finish(tally, Objects.requireNonNull(left));
    }
  }

  /** Takes a path on from its first count, after which the counter lies in a range. */
  private void finish(Tally first, Range left) {
    Amount exact = first.known().get(counter);
    Formula fewest = exact == null ? Formula.of(left.min()) : exact.formula();
    Formula utmost = exact == null ? Formula.of(left.max()) : exact.formula();

    Ledger ledger = outer.ledger().forLaterTurns();
    Flow later = stretch(ledger);
    Tally start = Tally.start(first.known().forget(written()));
    loop.stream()
        .filter(this::counts)
        .map(Edge::to)
        .distinct()
        .forEach(node -> later.arrive(node, List.of(start)));
    later.run();

    Tallies turns = new Tallies(outer.budget());
    List<Flow.Exit> leaving = new ArrayList<>();
    for (Flow.Exit exit : later.exits()) {
      if (staysIn.test(exit.edge())) {
        later.cross(exit.edge(), exit.tallies()).forEach(turns::add);
      } else {
        leaving.add(exit);
      }
    }
    Tally turn = (turns.list().isEmpty() ? start : turns.hull()).collapse(ledger::made);

    for (Tally endless : later.endless()) {
      outer.mayNotEnd(first.then(endless.collapse(ledger::made)));
    }
    for (Flow.Exit exit : leaving) {
      boolean runsOut = exit.edge().move().findsZero(counter);
      Tally turned = first.thenTurns(turn, runsOut ? fewest : Formula.ZERO, utmost);
      List<Tally> whole = new ArrayList<>();
      for (Tally last : exit.tallies()) {
        Tally tally = turned.then(last.collapse(ledger::made));
        whole.add(tally.knowing(withNames(tally.known(), turn.known(), first.known())));
      }
      outer.offer(exit.edge(), whole);
    }
  }

  /** A name that the turns load, and that had no value or another one before, has no one value. */
  private static Knowledge withNames(Knowledge last, Knowledge turn, Knowledge first) {
    Knowledge known = last;
    for (var name : turn.named().entrySet()) {
      if (!name.getValue().equals(first.named().get(name.getKey()))) {
        known = known.name(name.getKey(), null);
      }
    }
    return known;
  }

  /** Returns a flow that goes as far as the next count, or out of the loop. */
  private Flow stretch(Ledger ledger) {
    return outer.within(ledger, edge -> !staysIn.test(edge) || counts(edge));
  }

  private boolean counts(Edge edge) {
    return edge.move().counter() == counter;
  }

  private int written() {
    int written = 0;
    for (Edge edge : loop) {
      written |= edge.move().written();
    }
    return written;
  }
}
