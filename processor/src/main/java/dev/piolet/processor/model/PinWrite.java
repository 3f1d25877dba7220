package dev.piolet.processor.model;

import dev.piolet.MovOp;
import dev.piolet.Operand;
import dev.piolet.isa.Instruction;
import dev.piolet.isa.MachineConfig;
import dev.piolet.isa.Operation;
import dev.piolet.isa.PinGroup;
import java.util.ArrayList;
import java.util.List;

/**
 * A write to a group of pins, as far as the instruction alone tells. Masks have one bit per GPIO.
 *
 * @param directions whether it writes directions, not levels
 * @param pins the pins that it writes
 * @param ones those to which it always writes 1
 * @param zeros those to which it always writes 0
 */
public record PinWrite(boolean directions, long pins, long ones, long zeros) {
  /** Returns an instruction's writes. Side-set comes last, because it wins. */
  public static List<PinWrite> of(Instruction instruction, MachineConfig config) {
    List<PinWrite> writes = new ArrayList<>();
    Operation operation = instruction.operation();
    if (operation instanceof Operation.Set set && isPins(set.to())) {
      writes.add(of(set.to(), config.setPins(), set.value(), ~set.value(), config));
    } else if (operation instanceof Operation.Out out && isPins(out.to())) {
      writes.add(of(out.to(), config.outPins(), 0, (int) (-1L << out.bits()), config));
    } else if (operation instanceof Operation.Mov mov && isPins(mov.to())) {
      int known = mov.from() == Operand.NULL ? -1 : 0;
      int ones = mov.op() == MovOp.INVERT ? known : 0;
      writes.add(of(mov.to(), config.outPins(), ones, known & ~ones, config));
    }
    if (instruction.side().isPresent()) {
      int side = instruction.side().getAsInt();
      Operand to = config.sideSet().pindirs() ? Operand.PINDIRS : Operand.PINS;
      writes.add(of(to, config.sideSetPins(), side, ~side, config));
    }
    return writes;
  }

  private static PinWrite of(
      Operand to, PinGroup group, int ones, int zeros, MachineConfig config) {
    return new PinWrite(
        to == Operand.PINDIRS,
        group.mask(config.gpioBase()),
        spread(ones, group, config.gpioBase()),
        spread(zeros, group, config.gpioBase()));
  }

  private static long spread(int data, PinGroup group, int gpioBase) {
    long pins = 0;
    for (int bit = 0; bit < group.count(); bit++) {
      pins |= (long) (data >>> bit & 1) << group.gpio(bit, gpioBase);
    }
    return pins;
  }

  /** Returns whether a destination is the pins' levels or their directions. */
  public static boolean isPins(Operand operand) {
    return operand == Operand.PINS || operand == Operand.PINDIRS;
  }
}
