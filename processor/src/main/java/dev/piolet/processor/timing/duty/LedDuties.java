package dev.piolet.processor.timing.duty;

import dev.piolet.MovOp;
import dev.piolet.Operand;
import dev.piolet.Shift;
import dev.piolet.isa.Operation;
import dev.piolet.led.LedSpec;
import dev.piolet.led.Window;
import dev.piolet.processor.model.Contract;
import dev.piolet.processor.model.Dialect;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.timing.graph.Focus;
import dev.piolet.processor.timing.graph.LedBits.Event;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.span.Allowed;
import dev.piolet.processor.timing.span.Span;
import java.util.ArrayList;
import java.util.List;

/** The meaning of {@code @Led}: each bit of each word becomes one pulse that fits the datasheet. */
final class LedDuties {
  private final Program program;
  private final int pin;
  private final LedSpec part;
  private final Focus focus;

  private LedDuties(Contract.Led contract, Program program) {
    this.program = program;
    this.pin = contract.pin();
    this.part = contract.part();
    this.focus = Focus.FLOW.watching(pin).withPixels(part.bits());
  }

  static Duties of(Contract.Led contract, Program program) {
    return new Duties(
        contract.part().name() + " on GPIO " + contract.pin(),
        new LedDuties(contract, program).all());
  }

  private List<Duty> all() {
    List<Duty> duties = new ArrayList<>();
    duties.add(Duties.staysDriven(program, focus, pin));
    duties.add(new Duty.Never(focus, LedDuties::reverses, this::reversed, false));
    if (program.config().shiftOut().direction() == Shift.RIGHT) {
      boolean mayMendIt = program.steps().stream().anyMatch(step -> reverses(step.operation()));
      duties.add(new Duty.Never(focus, LedDuties::shiftsBit, move -> lowBitFirst(), !mayMendIt));
    }
    duties.add(
        new Duty.Sometimes(
            focus,
            Move::pulls,
            "no run takes a word from the TX FIFO\nAdd a pull, or turn autopull on."));
    duties.add(pairing(focus));
    duties.add(Duties.idlesAt(program, focus.starving(), pin, false));
    duties.add(pairing(focus.starving()));
    for (boolean one : List.of(false, true)) {
      Event bit = one ? Event.ONE : Event.ZERO;
      Span high = Span.pulse(pin, true);
      Span low = Span.pulse(pin, false);
      duties.add(
          window(
              one,
              true,
              new Span(high.starts(), high.ends(), move -> move.led() == bit),
              part.high(one)));
      duties.add(
          window(one, false, new Span(move -> move.led() == bit, low.ends()), part.low(one)));
    }
    duties.add(ends(true, Math.max(part.t0h().maxNs(), part.t1h().maxNs())));
    duties.add(ends(false, Math.max(part.t0l().maxNs(), part.t1l().maxNs())));
    return duties;
  }

  private Duty window(boolean one, boolean high, Span span, Window window) {
    String name = "T" + (one ? 1 : 0) + (high ? "H" : "L");
    return new Duty.Timed(
        focus,
        Duty.Shape.PULSE,
        name,
        "%s's %s, the %s of a %d,".formatted(part.name(), name, Phrases.level(high), one ? 1 : 0),
        span,
        Allowed.Cycles.ANY,
        new TimeLimit(window.minNs(), window.maxNs()));
  }

  private Duty ends(boolean high, double maxNs) {
    return new Duty.Timed(
        focus,
        Duty.Shape.LEVEL,
        Phrases.level(high),
        "the " + Phrases.level(high) + " of a bit",
        Span.pulse(pin, high),
        Allowed.Cycles.ANY,
        new TimeLimit(0, maxNs));
  }

  /** Returns the duty that bits and pulses come in pairs, in whole pixels. */
  private Duty pairing(Focus where) {
    // Where data leaves the OSR several bits at a time, a pulse may well have a bit of its own.
    boolean bitByBit =
        program.steps().stream()
            .noneMatch(
                step ->
                    step.operation() instanceof Operation.Out out
                        && out.bits() > 1
                        && out.to() != Operand.NULL);
    return new Duty.Never(
        where,
        move -> move.led() != Event.NONE && move.led() != Event.ZERO && move.led() != Event.ONE,
        move ->
            unpaired(move)
                + (bitByBit ? "" : "\nOnly an out of one bit counts as a bit for the LED."),
        bitByBit);
  }

  private String unpaired(Move move) {
    String place = Phrases.place(program, move);
    return switch (move.led()) {
      case PULSE_WITHOUT_BIT ->
          place + " ends a pulse on GPIO " + pin + " for which no bit was shifted out";
      case SPENT_OSR ->
          place
              + " shifts a bit out of an OSR that is empty\nPull a word first, and again after at most 32 bits.";
      case PART_OF_PIXEL ->
          !move.pulls()
              ? place + " overwrites the OSR in the middle of a pixel"
              : "%s takes the next word in the middle of a pixel, and a pixel of %s has %d bits\n"
                      .formatted(place, part.name(), part.bits())
                  + "Each word must hold whole pixels. Shift out "
                  + part.bits()
                  + " bits of each; with autopull, that is the threshold.";
      default ->
          move.completes()
              ? place + " shifts out bits that get no pulse on GPIO " + pin
              : "an empty TX FIFO stalls " + place + " before the last bit has had its pulse";
    };
  }

  private String lowBitFirst() {
    return "the OSR shifts right, so the lowest bit goes first, but "
        + part.name()
        + " expects the top bit first\nTry "
        + (program.dialect() == Dialect.JAVA
            ? "@ShiftOut(direction = LEFT)."
            : ".out 1 left auto " + part.bits() + ".");
  }

  private String reversed(Move move) {
    return Phrases.place(program, move)
        + " reverses bits, so the top bit may not go first\n"
        + "Shift left instead, or state the timing with @Pulse and @Idle.";
  }

  private static boolean shiftsBit(Move move) {
    return move.shiftsOut()
        && move.operation() instanceof Operation.Out out
        && out.to() != Operand.NULL;
  }

  private static boolean reverses(Move move) {
    return reverses(move.operation());
  }

  private static boolean reverses(Operation operation) {
    return operation instanceof Operation.Mov mov && mov.op() == MovOp.REVERSE;
  }
}
