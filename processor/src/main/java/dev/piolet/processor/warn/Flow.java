package dev.piolet.processor.warn;

import dev.piolet.Condition;
import dev.piolet.Operand;
import dev.piolet.isa.Operation;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Which instructions can follow which, taking every branch to go both ways. */
final class Flow {
  private final Program program;
  private final List<Step> live = new ArrayList<>();
  private final BitSet reached = new BitSet();

  Flow(Program program) {
    this.program = program;
    visitEntries(reached);
    for (Step step : program.steps()) {
      if (reaches(step)) {
        live.add(step);
      }
    }
  }

  /** Returns whether an operation is an {@code out} or a {@code mov} to a destination. */
  static boolean loads(Operation operation, Operand destination) {
    return (operation instanceof Operation.Out out && out.to() == destination)
        || (operation instanceof Operation.Mov mov && mov.to() == destination);
  }

  /** Returns the instructions that a run from some entry can reach. */
  List<Step> live() {
    return live;
  }

  boolean reaches(Step step) {
    return reached.get(step.address());
  }

  /** Returns whether a run can go on from one instruction to another. */
  boolean leadsTo(Step from, Step to) {
    BitSet later = new BitSet();
    for (int next : successors(from)) {
      visit(next, later);
    }
    return later.get(to.address());
  }

  /** Returns whether a run from some entry can get to an instruction and pass none of others. */
  boolean reachesWithout(Step goal, List<Step> others) {
    BitSet seen = new BitSet();
    for (Step other : others) {
      seen.set(other.address());
    }
    seen.clear(goal.address());
    visitEntries(seen);
    return seen.get(goal.address());
  }

  private void visitEntries(BitSet seen) {
    for (Step step : program.steps()) {
      if (step.entry()) {
        visit(step.address(), seen);
      }
    }
  }

  private void visit(int address, BitSet seen) {
    if (address < program.length() && !seen.get(address)) {
      seen.set(address);
      for (int next : successors(program.step(address))) {
        visit(next, seen);
      }
    }
  }

  private List<Integer> successors(Step step) {
    int next = program.config().next(step.address());
    if (step.operation() instanceof Operation.Jmp jmp) {
      return jmp.when() == Condition.ALWAYS ? List.of(jmp.target()) : List.of(jmp.target(), next);
    }
    if (step.assumption().isPresent() && !step.assumption().get().targets().isEmpty()) {
      return step.assumption().get().targets();
    }
    if (loads(step.operation(), Operand.PC) || step.instruction().executes()) {
      List<Integer> anywhere = new ArrayList<>();
      for (Step target : program.steps()) {
        anywhere.add(target.address());
      }
      return anywhere;
    }
    return List.of(next);
  }
}
