package dev.piolet.processor.timing;

import dev.piolet.WaitSource;
import dev.piolet.isa.Operation;
import dev.piolet.processor.model.Clocking;
import dev.piolet.processor.model.Formula;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Quantities;
import dev.piolet.processor.model.Step;
import dev.piolet.processor.proof.Duration;
import dev.piolet.processor.proof.Path;
import dev.piolet.processor.proof.PathTable;
import dev.piolet.processor.timing.duty.Duty;
import dev.piolet.processor.timing.duty.Phrases;
import dev.piolet.processor.timing.duty.TimeLimit;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.graph.Register;
import dev.piolet.processor.timing.graph.Word;
import dev.piolet.processor.timing.span.Allowed;
import dev.piolet.processor.timing.span.Tally;
import dev.piolet.processor.timing.span.Trail;
import dev.piolet.processor.timing.span.Walk;
import dev.piolet.processor.timing.witness.Run;
import dev.piolet.processor.timing.witness.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    String cause = cause();
    if (cause != null) {
      lines.add(cause);
    }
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

  /** Returns what makes the time vary, and what would settle it. */
  private @Nullable String cause() {

    for (Trail.Visit visit : suspect.longest().visits()) {
      if (visit.times() == null && duty.allowed(program.clocking()).hasUpperBound()) {
        return unbounded(visit.move());
      }
    }
    String wrapped = wrappedCounter();
    if (wrapped != null) {
      return wrapped;
    }
    if (duty.cycles() instanceof Allowed.Exactly claim) {
      for (String name : claim.formula().variables()) {
        if (suspect.valueOf(name).isEmpty()) {
          return suspect.loads(name)
              ? name + " can load several values on this path, so it cannot stand in a formula."
              : name + " is not on this path, so it has no value there.";
        }
      }
      return overwrittenStart(claim);
    }
    Formula most = suspect.most();
    if (most != null && !most.isConstant()) {
      String variable = most.variables().first();
      boolean atStart = variable.equals("x") || variable.equals("y");
      String place = atStart ? "the instruction that loads " + variable : variable;
      return "The count comes at run time: %s may be %s. Narrow it with @Assume(min = ..., max = ...) on %s%s."
          .formatted(
              variable,
              suspect.ranges().get(variable),
              place,
              duty.shape() == Duty.Shape.PATHS && suspect.duration().isExact()
                  ? ", or claim @Cycles(formula = \"" + most + "\")"
                  : "");
    }
    return null;
  }

  /** Returns the lesson of a formula that names a register which its first instruction loads. */
  private @Nullable String overwrittenStart(Allowed.Exactly claim) {
    Step first = program.step(duty.start());
    for (Register register : List.of(Register.X, Register.Y)) {
      String name = register.name().toLowerCase(Locale.ROOT);
      if (claim.formula().mentions(name)
          && path.cycles().mentions(first.valueName())
          && register.isLoadedBy(first.operation())) {
        return "%s stands for %s before %s runs. For the value that it loads, write %s."
            .formatted(name, register, first.name(), first.valueName());
      }
    }
    return null;
  }

  /** Returns the lesson of a loop whose count was not loaded again after it ran out. */
  private @Nullable String wrappedCounter() {
    for (Path.Row row : path.rows()) {
      boolean wraps = row.times().isConstant() && row.times().constant().bitLength() >= Word.SIZE;
      if (wraps
          && program.step(row.address()).operation() instanceof Operation.Jmp jmp
          && Register.countedBy(jmp.when()) != null) {
        return "The loop at %s starts with %s at or near 0xffffffff, which is what a count leaves when it runs out. Load it again before the loop."
            .formatted(program.step(row.address()).name(), Register.countedBy(jmp.when()));
      }
    }
    return null;
  }

  private String unbounded(Move move) {
    Step step = program.step(move.address());
    boolean canIgnore = duty.shape() == Duty.Shape.PATHS || duty.focus().pixelBits() == 0;
    return switch (move.stall()) {
      case WAIT ->
          isMasked(move)
              ? "The wait at "
                  + step.name()
                  + " never ends: its pin is beyond the in count, and always reads 0."
              : "The wait at "
                  + step.name()
                  + " has no upper bound."
                  + (canIgnore
                      ? " To leave waiting out of the count, add ignoreWaits = true."
                      : "");
      case TX_EMPTY, RX_FULL ->
          step.name() + " stalls for ever, because the FIFO that it uses is joined to the other.";
      default ->
          duty.shape() == Duty.Shape.PATHS && walk.ended().isEmpty()
              ? noPath()
              : "No counter limits the loop at "
                  + step.name()
                  + (hasCounter() ? ": its register is written again inside it." : ".");
    };
  }

  private String noPath() {
    return "No path leads "
        + duty.subject()
        + (duty.subject().contains(" to ")
            ? "."
            : " back to it. To time it up to another instruction, name that with to.");
  }

  private boolean isMasked(Move move) {
    return move.operation() instanceof Operation.Wait wait
        && wait.on() == WaitSource.PIN
        && wait.index() >= program.config().visibleInputs(program.chip());
  }

  private boolean hasCounter() {
    return suspect.longest().visits().stream()
        .anyMatch(
            visit ->
                visit.times() == null
                    && visit.move().operation() instanceof Operation.Jmp
                    && visit.move().counter() != null);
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
