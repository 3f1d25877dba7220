package dev.piolet.processor.timing;

import dev.piolet.Operand;
import dev.piolet.isa.MachineConfig;
import dev.piolet.isa.Operation;
import dev.piolet.isa.ShiftConfig;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Setting;
import dev.piolet.processor.model.Step;

/**
 * Guesses at the set-up that bare text leaves to the host. Text that shifts out and never fills the
 * OSR is surely run with autopull, and a proof for the default set-up alone would mislead.
 */
final class Readings {
  private Readings() {}

  /** Returns the program with autopull if it seems to need that, or else the same program. */
  static Program withAutopull(Program program) {
    boolean shifts = false;
    boolean fills = false;
    for (Step step : program.steps()) {
      Operation operation = step.operation();
      shifts |= operation instanceof Operation.Out;
      fills |=
          operation instanceof Operation.Pull
              || operation instanceof Operation.Get
              || (operation instanceof Operation.Mov mov
                  && mov.to() == Operand.OSR
                  && mov.from() != Operand.OSR);
    }
    if (!shifts || fills || !program.leavesToHost(Setting.SHIFT_OUT)) {
      return program;
    }
    MachineConfig config = program.config();
    ShiftConfig out = config.shiftOut();
    return program.withConfig(
        config.toBuilder().shiftOut(out.direction(), true, out.threshold()).build());
  }

  /** Returns the program with autopush if it seems to need that, or else the same program. */
  static Program withAutopush(Program program) {
    boolean shifts = false;
    boolean delivers = false;
    for (Step step : program.steps()) {
      Operation operation = step.operation();
      shifts |= operation instanceof Operation.In;
      delivers |=
          operation instanceof Operation.Push
              || operation instanceof Operation.Put
              || (operation instanceof Operation.Mov mov && mov.from() == Operand.ISR);
    }
    if (!shifts || delivers || !program.leavesToHost(Setting.SHIFT_IN)) {
      return program;
    }
    MachineConfig config = program.config();
    ShiftConfig in = config.shiftIn();
    return program.withConfig(
        config.toBuilder().shiftIn(in.direction(), true, in.threshold()).build());
  }
}
