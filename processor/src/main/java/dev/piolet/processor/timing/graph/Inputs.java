package dev.piolet.processor.timing.graph;

import dev.piolet.IrqMode;
import dev.piolet.Level;
import dev.piolet.WaitSource;
import dev.piolet.isa.MachineConfig;
import dev.piolet.isa.Operation;
import dev.piolet.isa.PinGroup;
import dev.piolet.isa.StatusConfig;
import dev.piolet.processor.model.Setting;

/** What one instruction reads from outside: pins, flags and STATUS. Each may be anything. */
final class Inputs {
  private final Stepper stepper;
  private final MachineConfig config;
  private final Registers registers;
  private final Choices choices;

  Inputs(Stepper stepper, Registers registers, Choices choices) {
    this.stepper = stepper;
    this.config = stepper.config();
    this.registers = registers;
    this.choices = choices;
  }

  boolean jumpPin() {
    boolean high = choices.either();
    registers.facts().add(new Fact.Input(config.jmpPin(), high));
    return high;
  }

  /** Returns the low bits of the input pins. */
  Word pins(int bits) {
    int visible = config.visibleInputs(stepper.program().chip());
    int width = Math.min(bits, visible);
    Word word = registers.unknown(width);
    registers.facts().add(new Fact.Read(word, width));
    return word;
  }

  /** Returns whether a wait stalls. */
  boolean stalls(Operation.Wait wait) {
    boolean wanted = wait.until() == Level.HIGH;
    int visible = config.visibleInputs(stepper.program().chip());
    if (wait.on() == WaitSource.PIN && wait.index() >= visible) {
      return wanted;
    }
    boolean stalls = mayStall();
    registers.facts().add(fact(wait, wanted != stalls));
    return stalls;
  }

  /** Returns whether the flag that an {@code irq wait} has set is still set. */
  boolean stalls(int flag, IrqMode mode) {
    boolean stalls = mayStall();
    registers.facts().add(new Fact.Flag(flag, mode, stalls));
    return stalls;
  }

  private boolean mayStall() {
    return stepper.focus().waits() && choices.either();
  }

  private Fact fact(Operation.Wait wait, boolean high) {
    return switch (wait.on()) {
      case IRQ -> new Fact.Flag(wait.index(), wait.mode(), high);
      case GPIO -> input(0, wait.index(), high);
      case PIN -> input(config.inPins().base(), wait.index(), high);
      case JMPPIN -> input(config.jmpPin(), wait.index(), high);
    };
  }

  private Fact input(int base, int index, boolean high) {
    return new Fact.Input(new PinGroup(base, 1).gpio(index, config.gpioBase()), high);
  }

  /** Returns STATUS. A host that keeps up may still leave a FIFO at any level. */
  Word status() {
    StatusConfig status = config.status();
    boolean set;
    if (status.source() == StatusConfig.Source.IRQ_SET) {
      set = choices.either();
      registers.facts().add(new Fact.Flag(status.flag(), status.block(), set));
    } else if (status.n() == 0) {
      boolean open = stepper.program().leavesToHost(Setting.MOV_STATUS) && !stepper.isExact();
      set = open && choices.either();
    } else {
      // A replay empties the RX FIFO after each cycle, so it can show no other level.
      boolean drained = stepper.isExact() && status.source() == StatusConfig.Source.RX_BELOW;
      set = drained || choices.either();
    }
    return set ? Word.ZERO.inverted() : Word.ZERO;
  }
}
