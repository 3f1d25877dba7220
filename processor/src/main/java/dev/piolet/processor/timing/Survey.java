package dev.piolet.processor.timing;

import dev.piolet.IrqAction;
import dev.piolet.Level;
import dev.piolet.Operand;
import dev.piolet.WaitSource;
import dev.piolet.isa.Operation;
import dev.piolet.processor.model.Clocking;
import dev.piolet.processor.model.ControlFlow;
import dev.piolet.processor.model.PinUse;
import dev.piolet.processor.model.PinWrite;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Step;
import dev.piolet.processor.proof.Overview;
import dev.piolet.processor.proof.Overview.Cause;
import dev.piolet.processor.proof.Path;
import dev.piolet.processor.proof.WordRate;
import dev.piolet.processor.timing.duty.TimeLimit;
import dev.piolet.processor.timing.graph.Focus;
import dev.piolet.processor.timing.graph.Graph;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.graph.Register;
import dev.piolet.processor.timing.span.Span;
import dev.piolet.processor.timing.span.Tally;
import dev.piolet.processor.timing.span.Trail;
import dev.piolet.processor.timing.span.Walk;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes a program's timing without being told what to look for. */
public final class Survey {
  private static final Focus UNHURRIED = Focus.FLOW.ignoringWaits(true);

  private final Program program;
  private final Analysis analysis;
  private final Paths paths;
  private final Set<String> notes = new LinkedHashSet<>();

  private Survey(Program written) {
    this.program = Readings.likeliest(written, notes);
    this.analysis = new Analysis(program, entries());
    this.paths = new Paths(program);
  }

  public static Overview of(Program program) {
    if (program.steps().isEmpty()) {
      return new Overview(List.of(), List.of(), List.of(), List.of(), List.of());
    }
    return new Survey(program).overview();
  }

  private Overview overview() {
    List<Overview.Loop> loops = loops();
    List<Overview.Stall> stalls = stalls();
    List<WordRate> rates = Premises.wordRates(analysis);
    List<Overview.Pulses> pulses = pulses();
    return new Overview(loops, pulses, stalls, rates, List.copyOf(notes));
  }

  /** Returns the entries, and the starts of the stretches that only the host can jump to. */
  private int entries() {
    ControlFlow flow = new ControlFlow(program);
    int entries = flow.entries();
    for (Step step : program.steps()) {
      if ((flow.reachable(entries, 0) & (1 << step.address())) == 0) {
        entries |= 1 << step.address();
      }
    }
    return entries;
  }

  private List<Overview.Loop> loops() {
    Graph graph = analysis.graph(UNHURRIED, Analysis.USUAL).orElse(null);
    if (graph == null) {
      notes.add("The program has too many states for its loops to be found.");
      return List.of();
    }
    graph
        .hazard()
        .ifPresent(
            move ->
                notes.add(
                    "Not all runs are covered: "
                        + Doubts.hazard(program, move).replace("\n", ". ")));
    List<Overview.Loop> loops = new ArrayList<>();
    for (Loops.Loop loop : Loops.of(graph)) {
      Optional<List<Tally>> turns = time(UNHURRIED, loop.turn());
      if (turns.isEmpty()) {
        notes.add(
            "The loop at " + program.step(loop.head()).name() + " has too many paths to time.");
      }
      if (turns.isEmpty() || !turns.get().isEmpty()) {
        List<Tally> tallies = turns.orElse(List.of());
        List<Path> ways = paths.of(tallies);
        loops.add(new Overview.Loop(loop.head(), loop.depth(), ways, waits(tallies)));
      }
    }
    return loops;
  }

  private List<Overview.Pulses> pulses() {
    List<Overview.Pulses> pulses = new ArrayList<>();
    for (List<Integer> gpios : pinsThatBehaveAlike()) {
      int gpio = gpios.get(0);
      for (Level level : List.of(Level.HIGH, Level.LOW)) {
        Optional<List<Tally>> tallies =
            time(UNHURRIED.watching(gpio), Span.pulse(gpio, level == Level.HIGH));
        if (tallies.isEmpty()) {
          notes.add("The pulses on GPIO " + gpio + " have too many paths to time.");
          break;
        }
        if (!tallies.get().isEmpty()) {
          add(
              new Overview.Pulses(gpios, level, widths(tallies.get()), waits(tallies.get())),
              pulses);
        }
      }
    }
    return pulses;
  }

  /** Adds pulses to a list, where they join those of other pins that are the same. */
  private static void add(Overview.Pulses more, List<Overview.Pulses> all) {
    for (int i = 0; i < all.size(); i++) {
      Overview.Pulses old = all.get(i);
      if (old.on(more.gpios()).equals(more)) {
        all.set(
            i,
            old.on(Stream.concat(old.gpios().stream(), more.gpios().stream()).sorted().toList()));
        return;
      }
    }
    all.add(more);
  }

  /** Returns the distinct widths, less those that lie within another. */
  private List<Overview.Width> widths(List<Tally> tallies) {
    List<Tally> sorted = new ArrayList<>(tallies);
    sorted.sort(
        Comparator.comparingLong(Tally::fewest)
            .thenComparing(Tally::utmost, Comparator.reverseOrder()));
    Clocking.Speed speed = program.clocking().first();
    List<Overview.Width> widths = new ArrayList<>();
    long covered = -1;
    for (Tally tally : sorted) {
      Overview.Width width =
          new Overview.Width(
              tally.duration(),
              TimeLimit.shortestNs(tally.fewest(), speed),
              TimeLimit.longestNs(tally.utmost(), speed));
      boolean tellsMore = covered < Long.MAX_VALUE && !tally.least().isConstant();
      if ((tally.utmost() > covered || tellsMore)
          && widths.stream().noneMatch(each -> each.cycles().equals(width.cycles()))) {
        widths.add(width);
        covered = Math.max(covered, tally.utmost());
      }
    }
    return widths;
  }

  /** Groups the pins that every instruction treats the same way, such as those of a data bus. */
  private List<List<Integer>> pinsThatBehaveAlike() {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int gpio : PinUse.gpios(PinUse.of(program).driven())) {
      StringBuilder treatment = new StringBuilder();
      for (Step step : program.steps()) {
        for (PinWrite write : PinWrite.of(step.instruction(), program.config())) {
          treatment
              .append(write.pins() >>> gpio & 1)
              .append(write.ones() >>> gpio & 1)
              .append(write.zeros() >>> gpio & 1);
        }
        // A register may hold a constant, whose bits differ from pin to pin.
        if (step.operation() instanceof Operation.Mov mov && movesRegisterToPins(mov)) {
          treatment.append(gpio);
        }
      }
      groups.computeIfAbsent(treatment.toString(), unused -> new ArrayList<>()).add(gpio);
    }
    return List.copyOf(groups.values());
  }

  private static boolean movesRegisterToPins(Operation.Mov mov) {
    return (mov.to() == Operand.PINS || mov.to() == Operand.PINDIRS)
        && Register.of(mov.from()) != null;
  }

  private List<Overview.Stall> stalls() {
    Map<Integer, Overview.Stall> stalls = new TreeMap<>();
    addStalls(Focus.FLOW.starving(), stalls);
    if (program.usesRx()) {
      addStalls(UNHURRIED.seeing(Focus.Fifos.RX), stalls);
    }
    return List.copyOf(stalls.values());
  }

  private void addStalls(Focus focus, Map<Integer, Overview.Stall> stalls) {
    Graph graph = analysis.graph(focus, Analysis.USUAL).orElse(null);
    if (graph == null) {
      notes.add("The program has too many states for all its stalls to be found.");
      return;
    }
    PinLevels levels = paths.levels();
    for (Graph.Edge edge : graph.edges()) {
      Move move = edge.move();
      Cause cause = causeOf(move);
      if (cause != null && !stalls.containsKey(move.address())) {
        PinLevels.Known known =
            levels.after(levels.before(move.address()), move.instruction(), false);
        stalls.put(
            move.address(),
            new Overview.Stall(move.address(), cause, levels.high(known), levels.low(known)));
      }
    }
  }

  private static @Nullable Cause causeOf(Move move) {
    boolean dropsWord = move.operation() instanceof Operation.Push push && !push.block();
    return switch (move.stall()) {
      case TX_EMPTY -> Cause.TX_EMPTY;
      case RX_FULL -> Cause.RX_FULL;
      case WAIT ->
          move.operation() instanceof Operation.Wait wait && wait.on() != WaitSource.IRQ
              ? Cause.PIN
              : Cause.IRQ;
      case NONE -> move.pushes() && !dropsWord ? Cause.RX_FULL : null;
      case REFILL, RAISE -> null;
    };
  }

  private Optional<List<Tally>> time(Focus focus, Span span) {
    return analysis
        .time(focus, span, Walk.Options.PLAIN, Analysis.USUAL)
        .map(timing -> timing.walk().ended());
  }

  private static boolean waits(List<Tally> tallies) {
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
}
