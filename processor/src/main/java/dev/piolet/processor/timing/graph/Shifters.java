package dev.piolet.processor.timing.graph;

import static dev.piolet.processor.timing.graph.Register.BUS;
import static dev.piolet.processor.timing.graph.Register.ISR;
import static dev.piolet.processor.timing.graph.Register.OSR;

import dev.piolet.Shift;
import dev.piolet.isa.Operation;
import dev.piolet.isa.ShiftConfig;
import dev.piolet.processor.timing.graph.Move.Stall;

/** The two shift registers, their counts and their FIFOs, while one instruction works on them. */
final class Shifters {
  private final Stepper stepper;
  private final Registers registers;
  private final Choices choices;
  private final ShiftConfig in;
  private final ShiftConfig out;
  private int inCount;
  private int outCount;
  private boolean pulled;
  private boolean pushed;
  private boolean reloaded;

  Shifters(Stepper stepper, State state, Registers registers, Choices choices) {
    this.stepper = stepper;
    this.registers = registers;
    this.choices = choices;
    this.in = stepper.config().shiftIn();
    this.out = stepper.config().shiftOut();
    this.inCount = state.inCount();
    this.outCount = state.outCount();
  }

  int inCount() {
    return inCount;
  }

  int outCount() {
    return outCount;
  }

  boolean pulled() {
    return pulled;
  }

  boolean pushed() {
    return pushed;
  }

  /** Returns whether the OSR got a new word, from the FIFO or from elsewhere. */
  boolean reloaded() {
    return reloaded;
  }

  boolean isOsrEmpty() {
    return outCount >= out.threshold();
  }

  void loadIsr(Word word, int count) {
    registers.set(ISR, word);
    inCount = count;
  }

  void loadOsr(Word word) {
    registers.set(OSR, word);
    outCount = 0;
    reloaded = true;
  }

  /** Returns whether shifting so many bits in would set off an autopush. */
  boolean autopushes(int bits) {
    return in.auto() && inCount + bits >= in.threshold();
  }

  /** Shifts the bus into the ISR. */
  Stall shiftIn(int bits) {
    if (autopushes(bits)) {
      return push(true);
    }
    Word isr = registers.get(ISR);
    Word data = registers.get(BUS);
    loadIsr(
        in.direction() == Shift.LEFT ? isr.shiftLeft(bits, data) : isr.shiftRight(bits, data),
        Math.min(Word.SIZE, inCount + bits));
    return Stall.NONE;
  }

  /** Shifts the OSR onto the bus. */
  Stall shiftOut(int bits) {
    if (out.auto() && isOsrEmpty()) {
      return refill() ? Stall.REFILL : Stall.TX_EMPTY;
    }
    Word osr = registers.get(OSR);
    boolean left = out.direction() == Shift.LEFT;
    registers.set(BUS, left ? osr.high(bits) : osr.low(bits));
    registers.set(OSR, left ? osr.shiftLeft(bits, Word.ZERO) : osr.shiftRight(bits, Word.ZERO));
    outCount = Math.min(Word.SIZE, outCount + bits);
    return Stall.NONE;
  }

  Stall push(Operation.Push push) {
    return push.ifFull() && inCount < in.threshold() ? Stall.NONE : push(push.block());
  }

  private Stall push(boolean block) {
    if (block && !stepper.hasRx()) {
      return Stall.RX_FULL;
    }
    pushed = stepper.hasRx();
    loadIsr(Word.ZERO, 0);
    return Stall.NONE;
  }

  Stall pull(Operation.Pull pull) {
    if (((pull.ifEmpty() || out.auto()) && !isOsrEmpty()) || refill()) {
      return Stall.NONE;
    }
    if (pull.block()) {
      return Stall.TX_EMPTY;
    }
    loadOsr(registers.get(Register.X));
    return Stall.NONE;
  }

  /** Fills an empty OSR alongside the instruction. */
  void autopull() {
    if (out.auto() && isOsrEmpty()) {
      refill();
    }
  }

  /** Takes a word from the TX FIFO, and returns whether there was one. */
  private boolean refill() {
    if (!stepper.hasTx() || (stepper.focus().starves() && choices.either())) {
      return false;
    }
    Word word = registers.unknown(Word.SIZE);
    registers.facts().add(new Fact.Sent(word));
    loadOsr(word);
    pulled = true;
    return true;
  }
}
