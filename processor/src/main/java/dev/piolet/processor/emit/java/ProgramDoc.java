package dev.piolet.processor.emit.java;

import com.palantir.javapoet.CodeBlock;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Quantities;
import dev.piolet.processor.model.Step;
import dev.piolet.processor.proof.Path;
import dev.piolet.processor.proof.PathTable;
import dev.piolet.processor.proof.Proof;
import dev.piolet.processor.proof.ProvedProgram;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The doc comment of a program's class: its listing, and what was proved on which paths. */
final class ProgramDoc {
  private static final int MOST_PATHS = 8;

  private ProgramDoc() {}

  static CodeBlock of(ProvedProgram proved) {
    Program program = proved.program();
    Javadoc doc = new Javadoc();
    doc.paragraph(
        "The PIO program "
            + Javadoc.code(program.name())
            + ", assembled for the "
            + program.chip()
            + " to run at "
            + Quantities.hertz(program.clocking().first().hz())
            + ".");
    if (!program.extras().comment().isBlank()) {
      doc.preformatted(program.extras().comment().lines().toList());
    }
    if (program.length() > 0) {
      doc.preformatted(listing(program));
    }
    if (!proved.proofs().isEmpty()) {
      doc.heading("Proved");
      List<List<String>> shown = new ArrayList<>();
      for (Proof proof : proved.proofs()) {
        doc.paragraph(
            Javadoc.code(proof.contract().tag().toString())
                + ": "
                + Javadoc.escape(proof.message()));
        List<String> tables = tables(program, proof.paths());
        if (!tables.isEmpty() && !shown.contains(tables)) {
          shown.add(tables);
          doc.preformatted(tables);
        }
      }
      if (!proved.premises().isEmpty()) {
        doc.heading("Taken as given").bullets(proved.premises());
      }
    }
    return doc.build();
  }

  private static List<String> listing(Program program) {
    int labelWidth = 0;
    int operationWidth = 0;
    for (Step step : program.steps()) {
      labelWidth = Math.max(labelWidth, step.label().isEmpty() ? 0 : step.label().length() + 3);
      operationWidth = Math.max(operationWidth, program.operationText(step.address()).length() + 2);
    }
    String margin = " ".repeat("31  e081  ".length());
    List<String> lines = new ArrayList<>();
    for (Step step : program.steps()) {
      int address = step.address();
      if (address == program.config().wrapTarget()) {
        lines.add(margin + ".wrap_target");
      }
      lines.add(
          (address < 10 ? " " : "")
              + address
              + "  "
              + HexFormat.of().toHexDigits((short) step.word())
              + "  "
              + pad(step.label().isEmpty() ? "" : step.label() + ":", labelWidth)
              + pad(program.operationText(address), operationWidth)
              + step.instruction().sideAndDelayText()
              + (step.autoDelay() ? "  ; delay chosen by Piolet" : ""));
      if (address == program.config().wrap()) {
        lines.add(margin + ".wrap");
      }
    }
    return lines;
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(width - text.length());
  }

  private static List<String> tables(Program program, List<Path> paths) {
    List<String> lines = new ArrayList<>();
    for (Path path : paths.subList(0, Math.min(paths.size(), MOST_PATHS))) {
      if (!lines.isEmpty()) {
        lines.add("");
      }
      lines.addAll(PathTable.lines(program, path));
    }
    if (paths.size() > MOST_PATHS) {
      lines.add("");
      lines.add("and " + (paths.size() - MOST_PATHS) + " more");
    }
    return lines;
  }
}
