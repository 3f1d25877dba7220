package dev.piolet.processor.timing;

import dev.piolet.processor.model.Clocking;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.proof.Verdict;
import dev.piolet.processor.timing.Finding.Kind;
import dev.piolet.processor.timing.duty.Duty;
import dev.piolet.processor.timing.duty.TimeLimit;
import dev.piolet.processor.timing.graph.Graph;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.graph.Precision;
import dev.piolet.processor.timing.span.Allowed;
import dev.piolet.processor.timing.span.Tally;
import dev.piolet.processor.timing.span.Walk;
import dev.piolet.processor.timing.witness.Goal;
import dev.piolet.processor.timing.witness.Run;
import dev.piolet.processor.timing.witness.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Decides duties. A graph holds every real run and maybe more, so a duty that holds in it is
 * proved, but a fault in it is only a suspicion until the simulator has shown it.
 */
final class Judge {
  /** The suspect paths of one duty for which a witness is sought. */
  private static final int MAX_SEARCHES = 2;

  private final Analysis analysis;
  private final Program program;

  Judge(Analysis analysis) {
    this.analysis = analysis;
    this.program = analysis.program();
  }

  Finding decide(Duty duty) {
    Finding first = confirm(examine(duty, Analysis.USUAL));
    if (first.verdict() != Verdict.UNDECIDED
        || first.kind() == Kind.UNREACHED
        || first.kind() == Kind.OVER_BUDGET) {
      return first;
    }
    Finding closer = examine(duty, Analysis.CLOSER);
    return closer.kind() == Kind.HOLDS || closer.kind() == Kind.UNREACHED ? closer : first;
  }

  /**
   * Returns a proof that needs nothing of what came before the span, if there is one. Where a run
   * can be lost to a hazard, it may come back in any state, and only such a proof stands.
   */
  private Optional<Finding> fromAnyState(Duty.Timed duty, Allowed allowed) {
    if (duty.start() < 0) {
      return Optional.empty();
    }
    return analysis
        .fromAnyStateAt(duty.start())
        .time(duty.focus(), duty.span(), allowed.options(), Analysis.USUAL)
        .filter(timing -> !timing.walk().meetsHazard() && timing.graph().contradiction().isEmpty())
        .map(timing -> weigh(duty, allowed, timing.walk()))
        .filter(finding -> finding.kind() == Kind.HOLDS);
  }

  /** Returns what the first graph that is small enough says, with no search for a witness. */
  Finding examine(Duty duty, List<Precision> precisions) {
    if (duty instanceof Duty.Timed timed) {
      Allowed allowed = timed.allowed(program.clocking());
      return analysis
          .time(duty.focus(), timed.span(), allowed.options(), precisions)
          .map(timing -> examine(timed, allowed, timing.graph(), timing.walk()))
          .orElseGet(() -> Finding.of(duty, Kind.OVER_BUDGET));
    }
    Graph graph = analysis.graph(duty.focus(), precisions).orElse(null);
    if (graph == null) {
      return Finding.of(duty, Kind.OVER_BUDGET);
    }
    if (duty instanceof Duty.Never never) {
      Optional<Move> forbidden = graph.find(never.move());
      if (forbidden.isPresent()) {
        return Finding.of(duty, Kind.FORBIDDEN).about(forbidden.get());
      }
    }
    boolean unreached =
        duty instanceof Duty.Sometimes needed && graph.find(needed.move()).isEmpty();
    return unlessHazard(Finding.of(duty, unreached ? Kind.UNREACHED : Kind.HOLDS), graph);
  }

  private Finding examine(Duty.Timed duty, Allowed allowed, Graph graph, Walk walk) {
    Finding finding = weigh(duty, allowed, walk);
    if (!finding.suspects().isEmpty()) {
      return finding;
    }
    Finding spoilt = unlessHazard(finding, graph);
    boolean mayBeSaved =
        finding.kind() == Kind.HOLDS
            && spoilt.move() != null
            && graph.contradiction().isEmpty()
            && !walk.meetsHazard();
    return mayBeSaved ? fromAnyState(duty, allowed).orElse(spoilt) : spoilt;
  }

  private static Finding weigh(Duty.Timed duty, Allowed allowed, Walk walk) {
    List<Tally> suspects = new ArrayList<>();
    for (Tally tally : walk.ended()) {
      if (!allowed.admits(tally)) {
        suspects.add(tally);
      }
    }

    boolean mustOccur = duty.shape() == Duty.Shape.PATHS || duty.shape() == Duty.Shape.PULSE;
    if (!suspects.isEmpty()) {
      return new Finding(duty, Kind.WRONG_TIME, walk, suspects, null, null);
    } else if (duty.mustEnd() && allowed.hasUpperBound() && !walk.endless().isEmpty()) {
      return new Finding(duty, Kind.ENDLESS, walk, walk.endless(), null, null);
    }
    Kind kind = mustOccur && walk.ended().isEmpty() ? Kind.UNREACHED : Kind.HOLDS;
    return new Finding(duty, kind, walk, List.of(), null, null);
  }

  /** A run that is lost to a hazard may come back anywhere in any state, so it spoils any proof. */
  private static Finding unlessHazard(Finding finding, Graph graph) {
    Optional<Move> hazard = graph.hazard();
    return hazard.isEmpty()
        ? finding
        : new Finding(finding.duty(), Kind.HAZARD, finding.walk(), List.of(), hazard.get(), null);
  }

  /** Adds a witness to a suspicion, if one can be found. */
  private Finding confirm(Finding finding) {
    if (finding.kind() == Kind.HOLDS) {
      return finding;
    }
    for (Goal goal : goals(finding)) {
      Optional<Witness> witness =
          analysis
              .within(
                  Analysis.SEARCH_STEPS,
                  steps -> Witness.find(program, goal, run -> worst(finding.duty(), run), steps))
              .flatMap(found -> found);
      if (witness.isPresent()) {
        return finding.shownBy(witness.get());
      }
    }
    // A path through a word that was only guessed at says less than the guess itself.
    Optional<Graph> graph = analysis.graph(finding.duty().focus(), Analysis.USUAL);
    return graph.isEmpty() ? finding : unlessHazard(finding, graph.get());
  }

  private List<Goal> goals(Finding finding) {
    if (finding.kind() == Kind.FORBIDDEN && finding.duty() instanceof Duty.Never never) {
      return never.breaks() ? List.of(Goal.move(never.focus(), never.move())) : List.of();
    }
    List<Goal> goals = new ArrayList<>();
    if (finding.duty() instanceof Duty.Timed duty && !finding.suspects().isEmpty()) {
      Allowed allowed = duty.allowed(program.clocking());
      Walk walk = Objects.requireNonNull(finding.walk());
      for (Tally suspect : finding.suspects()) {
        if (goals.size() < MAX_SEARCHES) {
          goals.add(Goal.span(duty.focus(), fault(duty, finding), duty.span(), allowed, suspect));
        }
      }
      boolean mustEnd = duty.mustEnd() && allowed.hasUpperBound();
      if (finding.kind() == Kind.WRONG_TIME && mustEnd && !walk.endless().isEmpty()) {
        Tally endless = walk.endless().get(0);
        goals.add(Goal.span(duty.focus(), Goal.Kind.OVERDUE, duty.span(), allowed, endless));
      }
    }
    return goals;
  }

  /** A level that is too long already is a wrong pulse only if it is sure to end, and to count. */
  private static Goal.Kind fault(Duty.Timed duty, Finding finding) {
    if (finding.kind() == Kind.ENDLESS) {
      return Goal.Kind.OVERDUE;
    }
    Walk walk = Objects.requireNonNull(finding.walk());
    boolean ends = walk.endless().isEmpty() && !walk.meetsHazard() && duty.span().countsEachEnd();
    return duty.mustEnd() || ends ? Goal.Kind.WRONG_TIME_OR_OVERDUE : Goal.Kind.WRONG_TIME;
  }

  /** Returns the speed and the phase at which a run misses its limit in nanoseconds, if it does. */
  private Witness.Timing worst(Duty duty, Run run) {
    TimeLimit limit = duty instanceof Duty.Timed timed ? timed.limit() : TimeLimit.NONE;
    for (Clocking.Speed speed : program.clocking().speeds()) {
      boolean tooShort = run.ends() && run.cycles() < limit.fewestCycles(speed);
      if (tooShort || run.cycles() > limit.mostCycles(speed)) {
        return new Witness.Timing(speed, phase(speed, run, tooShort));
      }
    }
    return new Witness.Timing(program.clocking().first(), 0);
  }

  /** Returns the first phase at the start of a run that makes its span shortest, or longest. */
  private static int phase(Clocking.Speed speed, Run run, boolean shortest) {
    var divider = speed.divider();
    long wanted = shortest ? divider.fewestClocks(run.cycles()) : divider.mostClocks(run.cycles());
    int phase = 0;
    while (divider.clocks(run.toCycle(), phase) - divider.clocks(run.fromCycle(), phase)
        != wanted) {
      phase++;
    }
    return phase;
  }
}
