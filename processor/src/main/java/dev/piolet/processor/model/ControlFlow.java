package dev.piolet.processor.model;

import dev.piolet.Condition;
import dev.piolet.Operand;
import dev.piolet.isa.Assumption;
import dev.piolet.isa.Operation;
import java.util.ArrayList;
import java.util.List;

/**
 * Which instruction may follow which, whatever the registers hold. A set of instructions is a mask
 * with one bit per address.
 */
public final class ControlFlow {
  private final Program program;
  private final int[] successors;

  public ControlFlow(Program program) {
    this.program = program;
    this.successors = new int[program.length()];
    for (Step step : program.steps()) {
      successors[step.address()] = successorsOf(step);
    }
  }

  /** Returns the addresses in a mask, in rising order. */
  public static int[] addresses(int mask) {
    int[] addresses = new int[Integer.bitCount(mask)];
    for (int i = 0, rest = mask; rest != 0; i++, rest &= rest - 1) {
      addresses[i] = Integer.numberOfTrailingZeros(rest);
    }
    return addresses;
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

  /** Returns the instructions that a run from some entry can reach. */
  public List<Step> live() {
    List<Step> live = new ArrayList<>();
    for (int address : addresses(reachable(entries(), 0))) {
      live.add(program.step(address));
    }
    return live;
  }

  /** Returns whether a run from some entry can reach an instruction. */
  public boolean isLive(int address) {
    return (reachable(entries(), 0) & (1 << address)) != 0;
  }

  /** Returns whether a run can go on from one instruction to another. */
  public boolean leadsTo(int from, int to) {
    return (reachable(successors[from], 0) & (1 << to)) != 0;
  }

  /** Returns the starts and all that they lead to, going on from none of the stops. */
  public int reachable(int starts, int stops) {
    int reached = starts & all();
    for (int waiting = reached; waiting != 0; ) {
      int address = Integer.numberOfTrailingZeros(waiting);
      int found = (stops & (1 << address)) == 0 ? successors[address] & ~reached : 0;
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
