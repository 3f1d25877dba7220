package dev.piolet.processor.warn;

import dev.piolet.processor.diagnostic.Tag;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Step;

/** Warns of delays that take no time. */
record DelayWarnings(Program program, Warner warner) {
  void report() {
    boolean nothingToChooseBy = program.contracts().isEmpty();
    for (Step step : program.steps()) {
      if (step.instruction().executes() && step.instruction().delay() > 0) {
        warner.warn(
            Tag.UNUSED_DELAY,
            step,
            "the hardware ignores the delay of "
                + warner.subject(step)
                + ": the word that it executes runs in the next cycle. Put the delay in that word.");
      } else if (step.autoDelay() && nothingToChooseBy) {
        nothingToChooseBy = step.suppressed().contains(Tag.UNUSED_DELAY);
        warner.warn(
            Tag.UNUSED_DELAY,
            step,
            "Delay.AUTO chooses delays that meet the contracts, but there are none, so it gives 0."
                + " State the timing with a contract such as @Cycles.");
      }
    }
  }
}
