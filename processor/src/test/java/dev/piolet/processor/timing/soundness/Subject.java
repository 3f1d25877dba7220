package dev.piolet.processor.timing.soundness;

import java.util.List;

/**
 * A program in pioasm text, to which a contract can be added. Instruction n has the label ln.
 *
 * @param directives the lines before the first instruction
 * @param instructions each instruction with its label and the directives around it
 */
record Subject(String directives, List<String> instructions) {
  String text() {
    return directives + String.join("\n", instructions) + "\n";
  }

  String text(Claim claim) {
    if (claim.address() < 0) {
      return directives + "; " + claim.annotation() + "\n" + String.join("\n", instructions) + "\n";
    }
    String label = "l" + claim.address() + ":";
    return text().replace(label, label + " ; " + claim.annotation() + "\n");
  }
}
