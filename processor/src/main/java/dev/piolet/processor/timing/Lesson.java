package dev.piolet.processor.timing;

import dev.piolet.WaitSource;
import dev.piolet.isa.Operation;
import dev.piolet.processor.model.Formula;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Step;
import dev.piolet.processor.proof.Path;
import dev.piolet.processor.timing.duty.Duty;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.graph.Register;
import dev.piolet.processor.timing.graph.Word;
import dev.piolet.processor.timing.span.Allowed;
import dev.piolet.processor.timing.span.Tally;
import dev.piolet.processor.timing.span.Trail;
import dev.piolet.processor.timing.span.Walk;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds what makes a faulty path take the time that it does, and what would settle it. */
record Lesson(Program program, Duty.Timed duty, Walk walk, Tally suspect, Path path) {
  /** Returns a sentence or two, unless the path's table says it all. */
  Optional<String> find() {
    return unboundedLoop()
        .or(this::wrappedCounter)
        .or(() -> duty.cycles() instanceof Allowed.Exactly claim ? misnamed(claim) : openCount());
  }

  private Optional<String> unboundedLoop() {
    for (Trail.Visit visit : suspect.longest().visits()) {
      if (visit.times() == null && duty.allowed(program.clocking()).hasUpperBound()) {
        return Optional.of(unbounded(visit.move()));
      }
    }
    return Optional.empty();
  }

  private String unbounded(Move move) {
    String place = program.step(move.address()).name();
    if (move.stall() == Move.Stall.WAIT) {
      return "The wait at " + place + endlessWait(move);
    } else if (move.stall() == Move.Stall.TX_EMPTY || move.stall() == Move.Stall.RX_FULL) {
      return place + " stalls for ever, because the FIFO that it uses is joined to the other.";
    } else if (duty.shape() == Duty.Shape.PATHS && walk.ended().isEmpty()) {
      String back = " back to it. To time it up to another instruction, name that with to.";
      return "No path leads " + duty.subject() + (duty.subject().contains(" to ") ? "." : back);
    }
    boolean counts =
        suspect.longest().visits().stream()
            .anyMatch(visit -> visit.times() == null && visit.move().counter() != null);
    return "No counter limits the loop at "
        + place
        + (counts ? ": its register is written again inside it." : ".");
  }

  private String endlessWait(Move move) {
    if (move.operation() instanceof Operation.Wait wait
        && wait.on() == WaitSource.PIN
        && wait.index() >= program.config().visibleInputs(program.chip())) {
      return " never ends: its pin is beyond the in count, and always reads 0.";
    }
    return duty.focus().pixelBits() > 0
        ? " has no upper bound."
        : " has no upper bound. To leave waiting out of the count, add ignoreWaits = true.";
  }

  /** Finds a loop whose count was not loaded again after it ran out. */
  private Optional<String> wrappedCounter() {
    for (Path.Row row : path.rows()) {
      Step step = program.step(row.address());
      Register counter =
          step.operation() instanceof Operation.Jmp jmp ? Register.countedBy(jmp.when()) : null;
      if (counter != null
          && row.times().isConstant()
          && row.times().constant().bitLength() >= Word.SIZE) {
        return Optional.of(
            "The loop at %s starts with %s at or near 0xffffffff, which is what a count leaves when it runs out. If it should be less, load it again before the loop."
                .formatted(step.name(), counter));
      }
    }
    return Optional.empty();
  }

  /** Finds a name in a formula that does not stand for what its author meant. */
  private Optional<String> misnamed(Allowed.Exactly claim) {
    for (String name : claim.formula().variables()) {
      if (suspect.valueOf(name).isEmpty()) {
        return Optional.of(
            suspect.loads(name)
                ? name + " can load several values on this path, so it cannot stand in a formula."
                : name + " is not on this path, so it has no value there.");
      }
    }
    Step first = program.step(duty.start());
    for (Register register : List.of(Register.X, Register.Y)) {
      String name = register.name().toLowerCase(Locale.ROOT);
      if (claim.formula().mentions(name)
          && path.cycles().mentions(first.valueName())
          && register.isLoadedBy(first.operation())) {
        return Optional.of(
            "%s stands for %s before %s runs. For the value that it loads, write %s."
                .formatted(name, register, first.name(), first.valueName()));
      }
    }
    return Optional.empty();
  }

  /** Finds a count that the contract takes no account of. */
  private Optional<String> openCount() {
    Formula most = suspect.most();
    if (most == null || most.isConstant()) {
      return Optional.empty();
    }
    String variable = most.variables().first();
    boolean atStart = variable.equals("x") || variable.equals("y");
    Set<String> nameless = new HashSet<>(most.variables());
    nameless.removeAll(Set.of("x", "y"));
    program.steps().forEach(step -> nameless.remove(step.label()));
    boolean isExact =
        duty.shape() == Duty.Shape.PATHS && suspect.duration().isExact() && nameless.isEmpty();
    return Optional.of(
        "The count comes at run time: %s may be %s. Narrow it with @Assume(min = ..., max = ...) on %s%s."
            .formatted(
                variable,
                suspect.ranges().get(variable),
                atStart ? "the instruction that loads " + variable : variable,
                isExact ? ", or claim @Cycles(formula = \"" + most + "\")" : ""));
  }
}
