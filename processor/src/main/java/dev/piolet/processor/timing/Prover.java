package dev.piolet.processor.timing;

import dev.piolet.processor.diagnostic.Diagnostics;
import dev.piolet.processor.model.Contract;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.proof.ProvedProgram;
import java.util.List;

/** Decides a program's contracts. */
public final class Prover {
  private Prover() {}

  /** Chooses the automatic delays, and reports each contract that is not proved as an error. */
  public static ProvedProgram prove(Program program, Diagnostics diagnostics) {
    for (Contract contract : program.contracts()) {
      diagnostics.error(
          contract.tag(), contract.position(), "undecided: it cannot be analysed yet");
    }
    return new ProvedProgram(program, List.of(), List.of(), program.contracts().isEmpty());
  }
}
