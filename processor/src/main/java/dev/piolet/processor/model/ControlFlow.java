package dev.piolet.processor.model;

import dev.piolet.Condition;
import dev.piolet.Operand;
import dev.piolet.isa.Assumption;
import dev.piolet.isa.Operation;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which instruction may follow which, whatever the registers hold. A set of instructions is a mask
 * with one bit per address.
 */
public final class ControlFlow {
  private final Program program;
  private final int[] successors;

  public ControlFlow(Program program) {
    this.program = program;
    this.successors = program.steps().stream().mapToInt(this::successorsOf).toArray();
  }

  /** Returns the addresses in a mask, in rising order. */
  public static int[] addresses(int mask) {
    return IntStream.range(0, Integer.SIZE).filter(bit -> (mask >>> bit & 1) != 0).toArray();
  }

  /** Returns whether an operation jumps to an address that it takes from a register. */
  public static boolean computesJump(Operation operation) {
    return (operation instanceof Operation.Out out && out.to() == Operand.PC)
        || (operation instanceof Operation.Mov mov && mov.to() == Operand.PC);
  }

  /** Returns the instructions that may run right after this one. */
  public int successors(int address) {
    return successors[address];
  }

  /** Returns the instructions at which the host may start. */
  public int entries() {
    int entries = 1;
    for (Step step : program.steps()) {
      entries |= step.entry() ? 1 << step.address() : 0;
    }
    return entries & all();
  }

  /** Returns the starts and all that they lead to, going on only from those that pass a test. */
  public int reachable(int starts, IntPredicate goesOn) {
    int reached = starts & all();
    for (int waiting = reached; waiting != 0; ) {
      int address = Integer.numberOfTrailingZeros(waiting);
      int found = goesOn.test(address) ? successors[address] & ~reached : 0;
      reached |= found;
      waiting = (waiting & ~(1 << address)) | found;
    }
    return reached;
  }

  private int all() {
    return (int) ((1L << program.length()) - 1);
  }

  private int successorsOf(Step step) {
    int next = 1 << program.config().next(step.address());
    if (step.operation() instanceof Operation.Jmp jmp) {
      return (1 << jmp.target() | (jmp.when() == Condition.ALWAYS ? 0 : next)) & all();
    }
    if (computesJump(step.operation())) {
      List<Integer> targets = step.assumption().map(Assumption::targets).orElse(List.of());
      return targets.stream().mapToInt(target -> 1 << target).reduce((a, b) -> a | b).orElse(all());
    }
    return step.instruction().executes() ? all() : next & all();
  }
}
