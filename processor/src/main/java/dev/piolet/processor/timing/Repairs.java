package dev.piolet.processor.timing;

import dev.piolet.processor.model.Contract;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Step;
import dev.piolet.processor.proof.Path;
import dev.piolet.processor.timing.delay.DelaySolver;
import dev.piolet.processor.timing.duty.Duties;
import dev.piolet.processor.timing.duty.Duty;
import dev.piolet.processor.timing.duty.Phrases;
import dev.piolet.processor.timing.span.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Looks for the smallest change that mends a wrong time. It offers none that it has not proved. */
final class Repairs {
  /** The steps for timing one span with its delays left free. Advice is not worth a long wait. */
  private static final int SPAN_STEPS = 8_000;

  /** The steps for one try at the delays. */
  private static final int STEPS = 4_000;

  /** The most delays that a piece of advice changes. */
  private static final int MAX_CHANGES = 4;

  private final Analysis analysis;
  private final Program program;
  private final Contract contract;
  private final int onGoodPaths;

  Repairs(Analysis analysis, Contract contract, List<Finding> findings) {
    this.analysis = analysis;
    this.program = analysis.program();
    this.contract = contract;
    long routes = 0;
    for (Finding finding : findings) {
      for (Tally tally : finding.walk() == null ? List.<Tally>of() : finding.walk().ended()) {
        routes |= finding.suspects().contains(tally) ? 0 : tally.route();
      }
    }
    this.onGoodPaths = (int) (routes | routes >>> Integer.SIZE);
  }

  /** Returns advice that mends every contract, or failing that this one. */
  Optional<String> advice(Path faulty) {
    Optional<String> advice = advice(faulty, program.contracts());
    return advice.isPresent() || program.contracts().size() == 1
        ? advice
        : advice(faulty, List.of(contract));
  }

  private Optional<String> advice(Path faulty, List<Contract> contracts) {
    int all = (int) ((1L << program.length()) - 1);
    Tuning tuning = Tuning.of(analysis, contracts, all, SPAN_STEPS).orElse(null);
    if (tuning == null) {
      return Optional.empty();
    }
    for (int address : candidates(faulty)) {
      Program mended = solve(tuning, 1 << address, contracts).orElse(null);
      if (mended != null) {
        boolean alone = onGoodPaths != 0 && (onGoodPaths >>> address & 1) == 0;
        return Optional.of(
            "Try " + changes(mended).get(0) + (alone ? ", which is on no other path." : "."));
      }
    }
    Optional<List<String>> changes = solve(tuning, tuning.free(), contracts).map(this::changes);
    if (changes.isPresent() && changes.get().size() <= MAX_CHANGES) {
      return Optional.of("Try " + Phrases.list(changes.get(), "and") + ".");
    }
    return tuning
        .clockFor(0)
        .filter(clock -> holds(program.withClocking(clock), contracts))
        .map(clock -> "Try " + Tuning.annotation(clock) + ".");
  }

  /** Returns the instructions of a path: first those on no good path, and the later ones first. */
  private List<Integer> candidates(Path path) {
    List<Integer> addresses = new ArrayList<>();
    for (Path.Row row : path.rows()) {
      if (!addresses.contains(row.address())) {
        addresses.add(0, row.address());
      }
    }
    addresses.sort(Comparator.comparingInt(address -> onGoodPaths >>> address & 1));
    return addresses;
  }

  private Optional<Program> solve(Tuning tuning, int free, List<Contract> contracts) {
    return analysis
        .within(STEPS, steps -> new DelaySolver(program, free, steps).any(tuning.targets()))
        .flatMap(delays -> delays.map(tuning::with))
        .filter(mended -> !changes(mended).isEmpty() && holds(mended, contracts));
  }

  /** Returns whether the timed duties of some contracts hold for a changed program. */
  private boolean holds(Program changed, List<Contract> contracts) {
    Judge judge = new Judge(analysis.of(changed));
    for (Contract each : contracts) {
      for (Duty duty : Duties.of(each, changed).all()) {
        if (duty instanceof Duty.Timed
            && judge.examine(duty, Analysis.USUAL).kind() != Finding.Kind.HOLDS) {
          return false;
        }
      }
    }
    return true;
  }

  private List<String> changes(Program mended) {
    List<String> changes = new ArrayList<>();
    for (Step step : mended.steps()) {
      int delay = step.instruction().delay();
      if (delay != program.step(step.address()).instruction().delay()) {
        changes.add(program.dialect().delay(delay) + " on " + step.name());
      }
    }
    return changes;
  }
}
