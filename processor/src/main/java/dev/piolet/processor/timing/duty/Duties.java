package dev.piolet.processor.timing.duty;

import dev.piolet.Edge;
import dev.piolet.Level;
import dev.piolet.processor.model.Contract;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Quantities;
import dev.piolet.processor.timing.graph.Focus;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.span.Allowed;
import dev.piolet.processor.timing.span.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A contract's meaning.
 *
 * @param claim the contract in a few words
 * @param all its duties, the one whose fault is the most telling first
 */
public record Duties(String claim, List<Duty> all) {
  public static Duties of(Contract contract, Program program) {
    if (contract instanceof Contract.Cycles cycles) {
      Allowed allowed = new Allowed.Cycles(cycles.min(), cycles.max(), List.of());
      return paths(program, cycles.span(), Focus.FLOW, allowed, TimeLimit.NONE);
    } else if (contract instanceof Contract.CycleFormula formula) {
      return formula(program, formula);
    } else if (contract instanceof Contract.Nanos nanos) {
      TimeLimit limit = new TimeLimit(nanos.min(), nanos.max());
      return paths(program, nanos.span(), Focus.FLOW, Allowed.Cycles.ANY, limit);
    } else if (contract instanceof Contract.Pulse pulse) {
      return pulse(program, pulse);
    } else if (contract instanceof Contract.Idle idle) {
      return idle(program, idle);
    } else if (contract instanceof Contract.SetupHold setupHold) {
      return setupHold(program, setupHold);
    }
    return LedDuties.of((Contract.Led) contract, program);
  }

  private static Duties formula(Program program, Contract.CycleFormula contract) {
    int loads = 0;
    for (int address : contract.loads().values()) {
      loads |= 1 << address;
    }
    Focus focus = Focus.FLOW.withValues(loads, 1 << contract.span().from());
    Allowed allowed = new Allowed.Exactly(contract.formula(), contract.loads());
    return paths(program, contract.span(), focus, allowed, TimeLimit.NONE);
  }

  private static Duties paths(
      Program program, Contract.Span span, Focus focus, Allowed cycles, TimeLimit limit) {
    String subject =
        "from "
            + program.step(span.from()).name()
            + (span.to() == span.from() ? "" : " to " + program.step(span.to()).name());
    Duty.Timed duty =
        new Duty.Timed(
            focus.ignoringWaits(span.ignoreWaits()),
            Duty.Shape.PATHS,
            subject,
            subject,
            Span.between(span.from(), span.to()),
            span.from(),
            cycles,
            limit);
    return new Duties(
        Phrases.wanted(duty) + " " + subject + ignoring(span.ignoreWaits()), List.of(duty));
  }

  private static Duties pulse(Program program, Contract.Pulse pulse) {
    boolean high = pulse.level() == Level.HIGH;
    Focus focus = Focus.FLOW.watching(pulse.pin()).ignoringWaits(pulse.ignoreWaits());
    Duty.Timed duty =
        new Duty.Timed(
            focus,
            Duty.Shape.PULSE,
            Phrases.level(high),
            "a " + Phrases.level(high) + " pulse on GPIO " + pulse.pin(),
            Span.pulse(pulse.pin(), high),
            new Allowed.Cycles(0, Long.MAX_VALUE, pulse.cycles()),
            new TimeLimit(pulse.minNs(), pulse.maxNs()));
    return new Duties(
        Phrases.level(high)
            + " pulses of "
            + Phrases.wanted(duty)
            + " on GPIO "
            + pulse.pin()
            + ignoring(pulse.ignoreWaits()),
        List.of(staysDriven(program, focus, pulse.pin()), duty));
  }

  private static Duties idle(Program program, Contract.Idle idle) {
    boolean high = idle.level() == Level.HIGH;
    Focus focus = Focus.FLOW.watching(idle.pin()).starving();
    Duty starves =
        new Duty.Sometimes(
            focus,
            move -> move.stall() == Move.Stall.TX_EMPTY,
            "no run can stall on an empty TX FIFO, so the program never idles\n"
                + "Only a blocking pull stalls there, or an out under autopull.");
    return new Duties(
        "GPIO " + idle.pin() + " idles " + Phrases.level(high),
        List.of(idlesAt(program, focus, idle.pin(), high), starves));
  }

  /** Returns the duty that a pin is at a level wherever the TX FIFO is waited for. */
  static Duty idlesAt(Program program, Focus focus, int pin, boolean high) {
    return new Duty.Never(
        focus,
        move ->
            move.stall() == Move.Stall.TX_EMPTY
                && (move.after().isHigh(pin) != high || move.after().isFloating(pin)),
        move -> {
          String found = move.after().isFloating(pin) ? "undriven" : Phrases.level(!high);
          String advice =
              move.after().isFloating(pin)
                  ? "Make the pin an output before the program can get there."
                  : "A stalled instruction holds the pins as they are, but for its own side-set."
                      + " Set the level before it, or side-set it there.";
          return "an empty TX FIFO stalls %s with GPIO %d %s, not %s\n%s"
              .formatted(Phrases.place(program, move), pin, found, Phrases.level(high), advice);
        },
        true);
  }

  /**
   * Returns the duty that a push-pull pin is not let go, since no one could then tell its level.
   */
  static Duty staysDriven(Program program, Focus focus, int pin) {
    return new Duty.Never(
        focus,
        move -> move.releases(pin),
        move ->
            Phrases.place(program, move)
                + " stops driving GPIO "
                + pin
                + ", and its level is then up to the board\n"
                + "Only an open-drain pin, which is never written high, counts as high when let go.",
        false);
  }

  private static Duties setupHold(Program program, Contract.SetupHold contract) {
    int data = contract.data();
    int clock = contract.clock();
    boolean rising = contract.edge() == Edge.RISING;
    String edge = "a " + (rising ? "rising" : "falling") + " edge of GPIO " + clock;
    Focus focus = Focus.FLOW.watching(data).watching(clock);
    Predicate<Move> samples = move -> move.turns(clock, rising);
    Predicate<Move> changes = move -> move.changes(data);

    List<Duty> duties = new ArrayList<>();
    duties.add(staysDriven(program, focus, data));
    duties.add(staysDriven(program, focus, clock));
    duties.add(new Duty.Sometimes(focus, samples, "no run makes " + edge));
    if (contract.setupNs() > 0 || contract.holdNs() > 0) {
      duties.add(
          new Duty.Never(
              focus,
              samples.and(changes),
              move ->
                  "%s changes GPIO %d at the same moment as %s, so setup and hold are 0 ns\n"
                          .formatted(Phrases.place(program, move), data, edge)
                      + "Change the data on the other edge, or in an instruction of its own.",
              true));
    }
    String steady = "the steady time of GPIO " + data;
    duties.add(
        gap(focus, "setup", steady + " before " + edge, changes, samples, contract.setupNs()));
    duties.add(gap(focus, "hold", steady + " after " + edge, samples, changes, contract.holdNs()));
    return new Duties(
        "GPIO %d is steady for %s ns before and %s ns after %s"
            .formatted(
                data,
                Quantities.plain(contract.setupNs()),
                Quantities.plain(contract.holdNs()),
                edge),
        duties);
  }

  /** Only the last first event before a second one matters, so a later one drops the span. */
  private static Duty gap(
      Focus focus,
      String name,
      String subject,
      Predicate<Move> first,
      Predicate<Move> second,
      double minNs) {
    return new Duty.Timed(
        focus,
        Duty.Shape.GAP,
        name,
        subject,
        new Span(first, first.or(second), second),
        Allowed.Cycles.ANY,
        new TimeLimit(minNs, Double.POSITIVE_INFINITY));
  }

  private static String ignoring(boolean waits) {
    return waits ? ", not counting waits" : "";
  }
}
