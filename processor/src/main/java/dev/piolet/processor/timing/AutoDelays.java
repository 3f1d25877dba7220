package dev.piolet.processor.timing;

import dev.piolet.processor.diagnostic.Diagnostics;
import dev.piolet.processor.diagnostic.Tag;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Quantities;
import dev.piolet.processor.model.Step;
import dev.piolet.processor.timing.delay.DelaySolver;
import dev.piolet.processor.timing.delay.Target;
import dev.piolet.processor.timing.duty.Duty;
import dev.piolet.processor.timing.duty.Phrases;
import dev.piolet.processor.timing.span.Allowed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Fills in each {@code Delay.AUTO}. The ordinary prover then checks the result. */
final class AutoDelays {
  private AutoDelays() {}

  /** Returns the program with its delays chosen, or reports why there are none. */
  static Optional<Program> choose(Program program, Diagnostics diagnostics) {
    int free = 0;
    for (Step step : program.steps()) {
      free |= step.autoDelay() ? 1 << step.address() : 0;
    }
    if (free == 0) {
      return Optional.of(program);
    }
    Analysis analysis = new Analysis(program);
    Tuning tuning =
        Tuning.of(analysis, program.contracts(), free, Analysis.TASK_STEPS).orElse(null);
    Optional<Optional<int[]>> delays =
        tuning == null
            ? Optional.empty()
            : analysis.within(
                Analysis.TASK_STEPS,
                steps -> new DelaySolver(program, tuning.free(), steps).best(tuning.targets()));
    if (tuning != null && delays.isPresent() && delays.get().isPresent()) {
      return Optional.of(tuning.with(delays.get().get()));
    }
    diagnostics.error(
        Tag.DELAY,
        program.step(Integer.numberOfTrailingZeros(free)).position(),
        tuning == null || delays.isEmpty()
            ? "undecided: choosing these delays takes more steps than the solver allows\nFix some of them by hand."
            : conflict(tuning));
    return Optional.empty();
  }

  private static String conflict(Tuning tuning) {
    Program program = tuning.analysis().program();
    List<Target> conflict =
        tuning
            .analysis()
            .within(
                Analysis.TASK_STEPS,
                steps -> new DelaySolver(program, tuning.free(), steps).conflict(tuning.targets()))
            .orElse(tuning.targets());
    List<String> tags =
        conflict.stream().map(target -> "@" + target.contract().tag()).distinct().toList();
    List<String> lines = new ArrayList<>();
    lines.add(
        "no delays from 0 to %d can meet %s at %s"
            .formatted(
                program.config().sideSet().maxDelay(),
                Phrases.list(tags, "and"),
                Quantities.hertz(program.clocking().first().hz())));
    lines.add(conflict.size() == 1 ? "This is out of reach:" : "These conflict:");
    for (Target target : conflict) {
      lines.add("  @" + target.contract().tag() + ": " + describe(program, target.duty()));
    }
    tuning
        .clockFor(tuning.free())
        .ifPresent(
            clock ->
                lines.add("Try " + Tuning.annotation(clock) + ", at which there are such delays."));
    return String.join("\n", lines);
  }

  private static String describe(Program program, Duty.Timed duty) {
    String subject = (duty.shape() == Duty.Shape.PATHS ? "each path " : "") + duty.subject();
    String text = subject + " must take " + Phrases.wanted(duty);
    if (duty.limit().isSet() && duty.allowed(program.clocking()) instanceof Allowed.Cycles cycles) {
      text +=
          cycles.min() > cycles.max()
              ? ", and no whole number of cycles does"
              : ", which is " + Phrases.cycles(Phrases.counts(cycles));
    }
    return text;
  }
}
