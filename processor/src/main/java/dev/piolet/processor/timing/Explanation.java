package dev.piolet.processor.timing;

import dev.piolet.processor.model.Clocking;
import dev.piolet.processor.model.Formula;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Quantities;
import dev.piolet.processor.proof.Duration;
import dev.piolet.processor.proof.Path;
import dev.piolet.processor.proof.PathTable;
import dev.piolet.processor.timing.duty.Duty;
import dev.piolet.processor.timing.duty.Phrases;
import dev.piolet.processor.timing.duty.TimeLimit;
import dev.piolet.processor.timing.span.Tally;
import dev.piolet.processor.timing.span.Trail;
import dev.piolet.processor.timing.span.Walk;
import dev.piolet.processor.timing.witness.Run;
import dev.piolet.processor.timing.witness.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Words a span that takes the wrong time: a headline, the path, and why it is wrong. */
final class Explanation {
  private final Program program;
  private final Duty.Timed duty;
  private final Finding finding;
  private final Walk walk;
  private final @Nullable Run run;
  private final Clocking.Speed speed;
  private final Tally suspect;
  private final boolean showsRun;
  private final Path path;

  Explanation(Program program, Paths paths, Duty.Timed duty, Finding finding) {
    Witness witness = finding.witness();
    this.program = program;
    this.duty = duty;
    this.finding = finding;
    this.walk = Objects.requireNonNull(finding.walk());
    this.run = witness == null ? null : witness.run();
    this.speed = witness == null ? program.clocking().first() : witness.timing().speed();
    this.suspect = run == null ? finding.suspects().get(0) : suspectOf(run);
    boolean hasFormula = suspect.duration().isExact() && !isNumber(suspect);
    this.showsRun =
        run != null && (run.ends() ? !hasFormula && suspect.most() != null : isEndless());
    if (run != null && showsRun) {
      this.path = paths.of(run.trail(), Duration.exactly(Formula.of(run.cycles())));
    } else {
      this.path = paths.of(suspect.longest(), suspect.duration());
    }
  }

  /** Returns the path that the message shows. */
  Path path() {
    return path;
  }

  /** No delay bounds a path that has no upper bound. */
  boolean mayBeMendedByDelays() {
    return !duty.allowed(program.clocking()).hasUpperBound()
        || (suspect.most() != null && !isEndless());
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(headline());
    PathTable.lines(program, path).forEach(line -> lines.add("  " + line));
    if (duty.limit().isSet() && run != null && run.ends() && showsRun) {
      lines.add(conversion(run.cycles()));
    }
    if (run != null && run.ends() && !run.values().isEmpty()) {
      lines.add(instance(run));
    }
    new Lesson(program, duty, walk, suspect, path).find().ifPresent(lines::add);
    return lines;
  }

  private String headline() {
    boolean paths = duty.shape() == Duty.Shape.PATHS;
    if (isEndless()) {
      return (paths ? "a run " + duty.subject() : duty.subject())
          + (run == null ? " may" : " can")
          + " go on for ever, but must take "
          + Phrases.wanted(duty);
    }
    long failing = finding.suspects().stream().map(Tally::route).distinct().count();
    String subject = paths ? whichPaths(failing) + " " + duty.subject() : duty.subject();
    String verb = paths ? "take" : "last";
    boolean plural = paths && failing > 1 && !isMixed();
    if (!showsRun && suspect.most() == null && duty.limit().isSet() && isTooLong()) {
      return subject
          + (plural ? " have" : " has")
          + " no upper bound, but must take "
          + Phrases.wanted(duty);
    } else if (run == null || !run.ends()) {
      return subject + (run == null ? " may " : " can ") + verb + " " + mismatch(plural);
    }
    return subject + " " + (plural ? verb : verb + "s") + " " + mismatch(plural);
  }

  private boolean isTooLong() {
    long fewest = run == null ? suspect.fewest() : run.cycles();
    return (run != null && !run.ends()) || fewest >= duty.limit().fewestCycles(speed);
  }

  private boolean isEndless() {
    return walk.endless().contains(suspect);
  }

  private String whichPaths(long failing) {
    long all = walk.ended().stream().map(Tally::route).distinct().count();
    if (isMixed()) {
      return "a path";
    }
    return all == 1 ? "the path" : failing + " of " + all + " paths";
  }

  private boolean isMixed() {
    return walk.ended().stream().anyMatch(tally -> tally.route() == Tally.MIXED);
  }

  /** Returns what was found against what is wanted, in the unit in which they differ. */
  private String mismatch(boolean several) {
    boolean wrongCount = !duty.limit().isSet() || !duty.cycles().admits(suspect);
    if (wrongCount) {
      List<String> found = List.of(path.cycles().toString());
      if (several) {
        found =
            Paths.byRoute(finding.suspects()).stream()
                .map(each -> each.duration().toString())
                .distinct()
                .limit(4)
                .toList();
      }
      return Phrases.cycles(Phrases.list(found, "or")) + ", not " + Phrases.counts(duty.cycles());
    }
    TimeLimit limit = duty.limit();
    long fewest = run != null && showsRun ? run.cycles() : suspect.fewest();
    long utmost = showsRun ? fewest : suspect.utmost();
    double ns =
        isTooLong() ? TimeLimit.longestNs(utmost, speed) : TimeLimit.shortestNs(fewest, speed);
    return (fewest == utmost ? "" : isTooLong() ? "up to " : "as little as ")
        + Quantities.plain(ns)
        + " ns, not "
        + limit;
  }

  private String conversion(long cycles) {
    double shortest = TimeLimit.shortestNs(cycles, speed);
    double longest = TimeLimit.longestNs(cycles, speed);
    String time =
        shortest == longest
            ? Quantities.plain(shortest) + " ns"
            : Quantities.plain(shortest)
                + " or "
                + Quantities.plain(longest)
                + " ns, depending on the divider's phase";
    return "At %s with the divider at %s, %s %s %s."
        .formatted(
            Quantities.hertz((double) speed.systemHz()),
            speed.divider(),
            Phrases.cycles(cycles),
            cycles == 1 ? "is" : "are",
            time);
  }

  private String instance(Run shown) {
    List<String> values = new ArrayList<>();
    shown.values().forEach((name, value) -> values.add(name + " = " + value));
    return "With %s that is %d, not %d."
        .formatted(
            Phrases.list(values, "and"),
            shown.cycles(),
            duty.cycles().given(shown.values()).orElseThrow().min());
  }

  /** Returns the suspect that a run bears out: the one with most of its route. */
  private Tally suspectOf(Run shown) {
    long route = 0;
    for (Trail.Visit visit : shown.trail().visits()) {
      route |= visit.move().completes() ? visit.move().routeBit() : 0;
    }
    List<Tally> candidates = new ArrayList<>(finding.suspects());
    if (!shown.ends()) {
      candidates.removeIf(tally -> tally.utmost() < shown.cycles());
      candidates.addAll(walk.endless());
    }
    for (Tally tally : candidates) {
      boolean fits = !shown.ends() || tally.fewest() <= shown.cycles();
      if ((route & ~tally.route()) == 0 && fits && shown.cycles() <= tally.utmost()) {
        return tally;
      }
    }
    return candidates.isEmpty() ? finding.suspects().get(0) : candidates.get(0);
  }

  private static boolean isNumber(Tally tally) {
    Formula most = tally.most();
    return most != null && most.isConstant() && tally.least().isConstant();
  }
}
