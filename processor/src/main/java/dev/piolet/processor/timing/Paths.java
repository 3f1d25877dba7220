package dev.piolet.processor.timing;

import dev.piolet.IrqAction;
import dev.piolet.isa.Operation;
import dev.piolet.processor.model.ControlFlow;
import dev.piolet.processor.model.Formula;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Step;
import dev.piolet.processor.proof.Duration;
import dev.piolet.processor.proof.Path;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.span.Tally;
import dev.piolet.processor.timing.span.Trail;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Turns tallies into the paths that people read. */
final class Paths {
  /** The visits of one trail to one instruction. */
  private static final class Line {
    final Move move;
    final long high;
    final long low;
    final Set<String> notes = new TreeSet<>();
    Formula times = Formula.ZERO;
    Formula taken = Formula.ZERO;
    boolean guessed;

    Line(Move move, long high, long low) {
      this.move = move;
      this.high = high;
      this.low = low;
    }
  }

  private final Program program;
  private final PinLevels levels;

  Paths(Program program) {
    this.program = program;
    this.levels = new PinLevels(program);
  }

  PinLevels levels() {
    return levels;
  }

  /** Returns one tally for each route, the shortest first. */
  static List<Tally> byRoute(List<Tally> tallies) {
    Map<Long, Tally> routes = new LinkedHashMap<>();
    for (Tally tally : tallies) {
      routes.merge(tally.route(), tally, Tally::or);
    }
    List<Tally> sorted = new ArrayList<>(routes.values());
    sorted.sort(Comparator.comparingLong(Tally::fewest));
    return sorted;
  }

  /** Returns whether any of some tallies passes an instruction that can wait. */
  static boolean anyWaits(List<Tally> tallies) {
    for (Tally tally : tallies) {
      for (Trail.Visit visit : tally.longest().visits()) {
        Operation operation = visit.move().operation();
        if (operation instanceof Operation.Wait
            || (operation instanceof Operation.Irq irq
                && irq.action() == IrqAction.RAISE_AND_WAIT)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the paths of some tallies. Two that differ only in how they end are one. */
  List<Path> of(List<Tally> tallies) {
    Map<String, Path> paths = new LinkedHashMap<>();
    for (Tally tally : byRoute(tallies)) {
      Path path = of(tally.longest(), tally.duration());
      paths.merge(outline(path), path, Paths::withoutLastNote);
    }
    return List.copyOf(paths.values());
  }

  private static String outline(Path path) {
    StringBuilder outline = new StringBuilder(path.cycles().toString());
    String note = "";
    for (Path.Row row : path.rows()) {
      outline.append(note).append(' ').append(row.address()).append('*').append(row.times());
      note = row.note();
    }
    return outline.toString();
  }

  private static Path withoutLastNote(Path path, Path twin) {
    List<Path.Row> rows = new ArrayList<>(path.rows());
    Path.Row last = rows.remove(rows.size() - 1);
    String note = last.note().equals(twin.rows().get(rows.size()).note()) ? last.note() : "";
    rows.add(
        new Path.Row(last.address(), last.cycles(), last.times(), note, last.high(), last.low()));
    return new Path(path.subject(), rows, path.cycles());
  }

  /** Returns a trail with each instruction on one row. */
  Path of(Trail trail, Duration cycles) {
    Map<String, Line> lines = new LinkedHashMap<>();
    List<Move> repeatable = new ArrayList<>();
    PinLevels.Known known = null;
    boolean guessed = false;
    for (Trail.Visit visit : trail.visits()) {
      Move move = visit.move();
      Formula times = visit.times();
      if (times == null || (move.stall() == Move.Stall.WAIT && cycles.most().isEmpty())) {
        repeatable.add(move);
        continue;
      }
      known = known == null ? levels.before(move.address()) : known;
      known = levels.after(known, move.instruction(), move.completes());
      Line line = lines.get(key(move));
      if (line == null) {
        long watchedLow = move.before().high() & ~move.after().high();
        line =
            new Line(
                move, levels.high(known) | move.after().high(), levels.low(known) | watchedLow);
        lines.put(key(move), line);
      }
      line.guessed |= guessed;
      guessed = move.hazard() == Move.Hazard.UNKNOWN_EXEC;
      line.times = line.times.plus(times);
      line.taken = move.taken() ? line.taken.plus(times) : line.taken;
    }
    for (Move move : repeatable) {
      for (Line line : lines.values()) {
        if (line.move.address() == move.address() && line.move.completes()) {
          line.notes.add(move.completes() ? "may repeat" : "may stall");
        }
      }
    }
    List<Path.Row> rows = new ArrayList<>();
    for (Line line : lines.values()) {
      Step step = program.step(line.move.address());
      if (cycles.mentions(step.valueName()) && !step.valueName().equals(step.label())) {
        line.notes.add("loads " + step.valueName());
      }
      rows.add(
          new Path.Row(
              line.move.address(),
              line.move.cycles(),
              line.times,
              note(line),
              line.high,
              line.low));
    }
    return new Path("", rows, cycles);
  }

  private static String key(Move move) {
    return move.address() + " " + move.stall() + (move.executed() ? " " + move.instruction() : "");
  }

  private String note(Line line) {
    Move move = line.move;
    List<String> notes = new ArrayList<>();
    if (move.executed()) {
      notes.add(
          "executes "
              + (line.guessed ? "a word that is not known, at best a nop" : move.instruction()));
    }
    switch (move.stall()) {
      case NONE -> {}
      case REFILL -> notes.add("stalls to fill the OSR");
      case RAISE -> notes.add("stalls to raise the flag");
      case WAIT, TX_EMPTY, RX_FULL -> notes.add("stalls");
    }
    if (move.isBranch() && line.taken.equals(line.times)) {
      notes.add("taken");
    } else if (move.isBranch()) {
      notes.add(line.taken.equals(Formula.ZERO) ? "not taken" : line.taken + " taken");
    } else if (move.taken()
        && ControlFlow.computesJump(move.operation())
        && move.next() < program.length()) {
      notes.add("to " + program.step(move.next()).name());
    }
    notes.addAll(line.notes);
    return String.join(", ", notes);
  }
}
