package dev.piolet.processor.timing;

import dev.piolet.WaitSource;
import dev.piolet.isa.Operation;
import dev.piolet.processor.model.ControlFlow;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Step;
import dev.piolet.processor.proof.Overview;
import dev.piolet.processor.proof.Overview.Cause;
import dev.piolet.processor.proof.Path;
import dev.piolet.processor.proof.WordRate;
import dev.piolet.processor.timing.graph.Focus;
import dev.piolet.processor.timing.graph.Graph;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.span.Tally;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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
    List<Overview.Pulses> pulses = new PulseSurvey(analysis, notes).pulses();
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
      Optional<List<Tally>> turns = analysis.ends(UNHURRIED, loop.turn());
      if (turns.isEmpty()) {
        notes.add(
            "The loop at " + program.step(loop.head()).name() + " has too many paths to time.");
      }
      if (turns.isEmpty() || !turns.get().isEmpty()) {
        List<Tally> tallies = turns.orElse(List.of());
        List<Path> ways = paths.of(tallies);
        loops.add(new Overview.Loop(loop.head(), loop.depth(), ways, Paths.anyWaits(tallies)));
      }
    }
    return loops;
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
}
