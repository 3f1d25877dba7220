package dev.piolet.processor.cli;

import dev.piolet.processor.proof.Overview;
import dev.piolet.processor.proof.ProvedProgram;
import dev.piolet.processor.timing.Survey;

/** All that {@code piolet check} knows of a program. Each of its outputs is written from this. */
record Checked(ProvedProgram proved, Overview overview) {
  static Checked of(ProvedProgram proved) {
    return new Checked(proved, Survey.of(proved.program()));
  }
}
