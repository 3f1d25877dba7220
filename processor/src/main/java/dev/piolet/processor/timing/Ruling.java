package dev.piolet.processor.timing;

import dev.piolet.processor.model.Clocking;
import dev.piolet.processor.model.Contract;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Quantities;
import dev.piolet.processor.model.Range;
import dev.piolet.processor.proof.Duration;
import dev.piolet.processor.proof.Margin;
import dev.piolet.processor.proof.Path;
import dev.piolet.processor.proof.Proof;
import dev.piolet.processor.proof.Verdict;
import dev.piolet.processor.timing.duty.Duties;
import dev.piolet.processor.timing.duty.Duty;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.span.Allowed;
import dev.piolet.processor.timing.span.Tally;
import dev.piolet.processor.timing.span.Walk;
import dev.piolet.processor.timing.witness.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Decides all duties of one contract, and puts the findings together as its proof. */
final class Ruling {
  private final Analysis analysis;
  private final Program program;
  private final Contract contract;
  private final Duties duties;
  private final Paths paths;
  private final List<Finding> findings = new ArrayList<>();
  private @Nullable Finding fault;

  Ruling(Analysis analysis, Contract contract) {
    this.analysis = analysis;
    this.program = analysis.program();
    this.contract = contract;
    this.duties = Duties.of(contract, program);
    this.paths = new Paths(program);
    Judge judge = new Judge(analysis);
    for (Duty duty : duties.all()) {
      // Once a run has shown a fault, the other duties serve only to fill in paths and margins.
      boolean settled = verdict() == Verdict.BROKEN || isPastDeciding();
      Finding finding = settled ? judge.examine(duty, Analysis.USUAL) : judge.decide(duty);
      findings.add(finding);
      if (finding.verdict() == Verdict.BROKEN
          || (fault == null && finding.verdict() != Verdict.PROVED)) {
        fault = finding;
      }
    }
  }

  Verdict verdict() {
    return fault == null ? Verdict.PROVED : fault.verdict();
  }

  /** Returns whether it is undecided because a run cannot keep an assumption. */
  boolean isContradicted() {
    Move move = fault == null ? null : fault.move();
    return move != null && move.hazard() == Move.Hazard.CONTRADICTED;
  }

  /** After a move that the contract cannot judge, a wrong time may be no fault at all. */
  private boolean isPastDeciding() {
    return fault != null && fault.kind() == Finding.Kind.FORBIDDEN;
  }

  Proof proof() {
    List<Path> all = new ArrayList<>();
    List<Margin> margins = new ArrayList<>();
    Optional<Duration> cycles = Optional.empty();
    Map<String, Range> variables = Map.of();
    for (Finding finding : findings) {
      Walk walk = finding.walk();
      if (walk == null
          || walk.ended().isEmpty()
          || !(finding.duty() instanceof Duty.Timed duty)
          || duty.shape() == Duty.Shape.LEVEL) {
        continue;
      }
      for (Path path : paths.of(walk.ended())) {
        all.add(duty.shape() == Duty.Shape.PATHS ? path : path.about(duty.name()));
      }
      boolean mayNotEnd = duty.mustEnd() && !walk.endless().isEmpty();
      addMargins(duty, walk, mayNotEnd, margins);
      if (duty.shape() == Duty.Shape.PATHS) {
        Duration ended = walk.ended().stream().reduce(Tally::or).orElseThrow().duration();
        cycles = Optional.of(mayNotEnd ? new Duration(ended.least(), Optional.empty()) : ended);
        variables = variables(duty, walk);
      }
    }
    Witness witness = fault == null ? null : fault.witness();
    return new Proof(
        contract,
        verdict(),
        duties.claim(),
        fault == null ? summary(all, margins) : error(fault),
        all,
        cycles,
        variables,
        margins,
        Optional.ofNullable(witness).map(Witness::example));
  }

  private void addMargins(Duty.Timed duty, Walk walk, boolean mayNotEnd, List<Margin> margins) {
    long fewest = Long.MAX_VALUE;
    long utmost = mayNotEnd ? Long.MAX_VALUE : 0;
    for (Tally tally : walk.ended()) {
      fewest = Math.min(fewest, tally.fewest());
      utmost = Math.max(utmost, tally.utmost());
    }
    for (Clocking.Speed speed : program.clocking().speeds()) {
      if (duty.limit().isSet()) {
        margins.add(duty.limit().margin(duty.name(), speed, fewest, utmost));
      }
    }
  }

  private static Map<String, Range> variables(Duty.Timed duty, Walk walk) {
    Map<String, Range> ranges = new TreeMap<>();
    if (duty.cycles() instanceof Allowed.Exactly claim) {
      for (String name : claim.formula().variables()) {
        for (Tally tally : walk.ended()) {
          tally.rangeOf(name).ifPresent(range -> ranges.merge(name, range, Range::hull));
        }
      }
    }
    return ranges;
  }

  private String summary(List<Path> all, List<Margin> margins) {
    String summary = duties.claim();
    if (duties.all().size() == 1 && all.size() > 1) {
      summary += all.size() == 2 ? ", on both paths" : ", on all " + all.size() + " paths";
    }
    Margin least = null;
    for (Margin margin : margins) {
      least = least == null || margin.worstNs() < least.worstNs() ? margin : least;
    }
    if (least == null) {
      return summary;
    }
    String where = duties.all().size() == 1 ? "" : " (" + least.name() + ")";
    return summary
        + ", with "
        + Quantities.plain(Math.max(0, least.worstNs()))
        + " ns to spare"
        + where;
  }

  private String error(Finding finding) {
    List<String> lines = new ArrayList<>();
    Witness witness = finding.witness();
    switch (finding.kind()) {
      case WRONG_TIME, ENDLESS -> {
        Explanation explanation =
            new Explanation(program, paths, (Duty.Timed) finding.duty(), finding);
        lines.addAll(explanation.lines());
        if (witness != null && explanation.mayBeMendedByDelays()) {
          new Repairs(analysis, contract, findings)
              .advice(explanation.path())
              .ifPresent(lines::add);
        }
      }
      case FORBIDDEN -> {
        var move =
            witness == null ? Objects.requireNonNull(finding.move()) : witness.run().lastMove();
        lines.add(((Duty.Never) finding.duty()).fault().apply(move));
      }
      case HAZARD -> lines.add(Doubts.hazard(program, Objects.requireNonNull(finding.move())));
      case UNREACHED -> lines.add(Doubts.unreached(finding.duty(), finding));
      case OVER_BUDGET, HOLDS -> lines.add(Doubts.OVER_BUDGET);
    }
    if (witness != null) {
      lines.add(Reproduction.of(program, witness));
      return String.join("\n", lines);
    }
    boolean sought =
        !finding.suspects().isEmpty()
            || (finding.kind() == Finding.Kind.FORBIDDEN && ((Duty.Never) finding.duty()).breaks());
    if (sought) {
      lines.add(Doubts.notShown(program));
    }
    return "undecided: " + String.join("\n", lines);
  }
}
