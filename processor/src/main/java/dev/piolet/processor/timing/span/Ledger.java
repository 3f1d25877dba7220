package dev.piolet.processor.timing.span;

import dev.piolet.MovOp;
import dev.piolet.Operand;
import dev.piolet.isa.Operation;
import dev.piolet.processor.model.Formula;
import dev.piolet.processor.model.Range;
import dev.piolet.processor.timing.graph.Graph;
import dev.piolet.processor.timing.graph.Graph.Edge;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.graph.Register;
import dev.piolet.processor.timing.graph.Word;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries a tally across one edge: its cycles, and what it does to the registers' amounts. */
final class Ledger {
  /** Marks the variables of a loop's later turns, once for each loop around them. */
  private static final String LATER = "'";

  private final Graph graph;
  private final Walk.Options options;
  private final String suffix;

  Ledger(Graph graph, Walk.Options options) {
    this(graph, options, "");
  }

  private Ledger(Graph graph, Walk.Options options, String suffix) {
    this.graph = graph;
    this.options = options;
    this.suffix = suffix;
  }

  /** Returns a ledger whose variables are apart from this one's. */
  Ledger forLaterTurns() {
    return new Ledger(graph, options, suffix + LATER);
  }

  /** Returns whether this ledger, or one for later turns still, made a variable. */
  boolean made(String variable) {
    return variable.endsWith(suffix);
  }

  /** Returns the tally with which a span starts at a node. */
  Tally open(int node) {
    Knowledge known = Knowledge.NONE;
    for (Register register : List.of(Register.X, Register.Y)) {
      Range range = graph.range(node, register);
      if (range == null) {
        continue;
      }
      String name = register == Register.X ? "x" : "y";
      Amount amount = range.isSingle() ? Amount.of(range.min()) : Amount.of(name);
      if (register == Register.Y && graph.holdsXInY(node)) {
        amount = known.get(Register.X);
      } else {
        known = known.declare(name, range);
      }
      known = known.set(register, amount);
      known = options.startNames().contains(name) ? known.name(name, amount) : known;
    }
    return Tally.start(known);
  }

  Formula cycles(Move move) {
    boolean free =
        move.completes()
            && !move.executed()
            && !move.instruction().executes()
            && (options.freeDelays() >>> move.address() & 1) != 0;
    return free
        ? Formula.variable(Walk.delayVariable(move.address())).plus(1)
        : Formula.of(move.cycles());
  }

  /** Returns the tally after an edge, or null if the path cannot take it. */
  @Nullable Tally cross(Tally before, Edge edge) {
    Move move = edge.move();
    Tally tally = before.then(move, cycles(move));
    Operation operation = move.operation();
    if (!move.completes()) {
      tally = tally.knowing(tally.known().forget(move.written()));
    } else if (operation instanceof Operation.Jmp jmp) {
      tally = jump(tally, move, jmp);
    } else if (operation instanceof Operation.Mov mov) {
      boolean races = mov.from() == Operand.OSR && graph.osrRaces();
      boolean whole = mov.op() != MovOp.REVERSE && !races;
      tally = load(tally, edge, whole ? mov.from() : Operand.NULL, mov.op(), mov.to());
    } else if (operation instanceof Operation.Get) {
      tally = load(tally, edge, Operand.NULL, MovOp.COPY, Operand.OSR);
    } else if (operation instanceof Operation.Out out) {
      Operand from = out.bits() == Word.SIZE ? Operand.OSR : Operand.NULL;
      tally = load(tally, edge, from, MovOp.COPY, out.to());
    } else {
      tally = tally.knowing(other(tally.known(), move));
    }
    return tally == null ? null : arrive(tally, edge.to());
  }

  /** Returns a tally as a span ends on an edge, or null if the path cannot take that edge. */
  @Nullable Tally close(Tally tally, Edge edge) {
    Tally tested =
        edge.move().operation() instanceof Operation.Jmp jmp
            ? jump(tally, edge.move(), jmp)
            : tally;
    return tested == null ? null : tested.knowing(tested.known().forget(-1));
  }

  /** Returns a tally for which the moves of a loop may have been made any number of times. */
  Tally forget(Tally tally, List<Edge> loop) {
    Knowledge known = tally.known();
    for (Edge edge : loop) {
      known = named(known.forget(edge.move().written()), edge.move(), null);
    }
    return tally.knowing(known);
  }

  private static @Nullable Tally jump(Tally tally, Move move, Operation.Jmp jmp) {
    Register tested = Register.testedBy(jmp.when());
    Knowledge known = tally.known();
    Amount after = null;
    if (tested != null) {
      boolean zero = move.findsZero(tested);
      known = known.narrow(tested, zero ? Range.of(0) : new Range(1, Range.ANY.max()));
      if (known == null) {
        return null;
      }
      after = known.get(tested);
      if (move.counter() != null) {
        after = zero || after == null ? null : after.minusOne();
      }
    }
    known = known.forget(move.written());
    return tally.knowing(tested == null ? known : known.set(tested, after));
  }

  /** Follows an {@code out} or a {@code mov}. Its source is NULL unless it is a whole register. */
  private Tally load(Tally before, Edge edge, Operand from, MovOp op, Operand to) {
    Move move = edge.move();
    Register source = Register.of(from);
    Register target = Register.of(to);
    boolean matters =
        target != null
            && (move.written() & target.mask()) != 0
            && graph.range(edge.to(), target) != null;
    if (!matters && !isNamed(move)) {
      return before.knowing(before.known().forget(move.written()));
    }
    Tally tally = before;
    Amount amount = source == null ? null : tally.known().get(source);
    String variable = graph.program().step(move.address()).valueName() + suffix;
    if (amount != null || move.loaded().isSingle()) {
      amount =
          amount == null
              ? Amount.of(move.loaded().min())
              : op == MovOp.INVERT ? amount.inverted() : amount;
      // With the variable in its books, this path can be seen as a special case of a formula.
      if (amount.variable() == null && !tally.ranges().containsKey(variable)) {
        tally = tally.knowing(tally.known().declare(variable, Range.of(amount.offset())));
      }
    } else {
      tally = tally.collapse(variable::equals);
      amount = Amount.of(variable);
      Knowledge known = tally.known().declare(variable, move.loaded());
      Amount inSource = op == MovOp.INVERT ? amount.inverted() : amount;
      tally = tally.knowing(source == null ? known : known.set(source, inSource));
    }
    Knowledge known = named(tally.known(), move, amount).forget(move.written());
    return tally.knowing(target == null ? known : known.set(target, amount));
  }

  /** Follows the rest. Of these, only an {@code in} of a whole register keeps an amount. */
  private Knowledge other(Knowledge known, Move move) {
    Knowledge after = known.forget(move.written());
    if (move.operation() instanceof Operation.In in && in.bits() == Word.SIZE && !move.pushes()) {
      Register source = Register.of(in.from());
      if (source != null && !(source == Register.OSR && graph.osrRaces())) {
        return after.set(Register.ISR, known.get(source));
      }
    }
    return after;
  }

  /** Squares a tally with what the graph knows of the registers at a node. */
  private @Nullable Tally arrive(Tally tally, int node) {
    Knowledge known = tally.known();
    for (Register register : Register.KEPT) {
      Range range = graph.range(node, register);
      if (range == null) {
        known = known.set(register, null);
      } else if (known.get(register) == null) {
        known = range.isSingle() ? known.set(register, Amount.of(range.min())) : known;
      } else {
        known = known.narrow(register, range);
        if (known == null) {
          return null;
        }
      }
    }
    return tally.knowing(known);
  }

  private boolean isNamed(Move move) {
    return move.completes()
        && !move.executed()
        && options.loadNames().containsValue(move.address());
  }

  private Knowledge named(Knowledge before, Move move, @Nullable Amount amount) {
    Knowledge known = before;
    if (isNamed(move)) {
      for (Map.Entry<String, Integer> load : options.loadNames().entrySet()) {
        known = load.getValue() == move.address() ? known.name(load.getKey(), amount) : known;
      }
    }
    return known;
  }
}
