package dev.piolet.processor.compile;

import dev.piolet.processor.check.Assembler;
import dev.piolet.processor.diagnostic.Diagnostics;
import dev.piolet.processor.draft.Draft;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.proof.ProvedProgram;
import dev.piolet.processor.timing.Prover;
import dev.piolet.processor.warn.Warnings;
import java.util.Optional;

/** Assembles a draft, warns of likely mistakes, and decides its contracts. */
public final class Compiler {
  private Compiler() {}

  /**
   * Returns the program with the outcome of its contracts, or nothing if it does not assemble. It
   * may be emitted only if it is {@link ProvedProgram#sound}.
   */
  public static Optional<ProvedProgram> compile(Draft draft, Diagnostics diagnostics) {
    int errorsBefore = diagnostics.errors();
    Optional<Program> program = Assembler.assemble(draft, diagnostics);
    if (program.isEmpty()) {
      return Optional.empty();
    }
    boolean wellFormed = diagnostics.errors() == errorsBefore;
    Warnings.report(program.get(), diagnostics);
    ProvedProgram proved = Prover.prove(program.get(), diagnostics);
    return wellFormed ? Optional.of(proved) : Optional.empty();
  }
}
