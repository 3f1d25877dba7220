package dev.piolet.processor.timing.span;

import dev.piolet.processor.timing.graph.Budget;
import java.util.ArrayList;
import java.util.List;

/** The tallies of the paths that meet in one place, kept few by merging. */
final class Tallies {
  /** Past this many, paths are told apart only by their time, and then not at all. */
  private static final int MAX_PATHS = 48;

  private final Budget budget;
  private List<Tally> tallies = new ArrayList<>(2);

  Tallies(Budget budget) {
    this.budget = budget;
  }

  List<Tally> list() {
    return tallies;
  }

  /** Adds tallies, none of which covers another. */
  void addAll(List<Tally> more) {
    if (tallies.isEmpty()) {
      tallies.addAll(more);
    } else {
      more.forEach(this::add);
    }
  }

  void add(Tally tally) {
    budget.spend(tally.weight() * (1 + tallies.size() / 8));
    Tally widest = tally;
    for (int i = tallies.size() - 1; i >= 0; i--) {
      Tally merged = tallies.get(i).absorb(widest);
      merged = merged == null ? widest.absorb(tallies.get(i)) : merged;
      if (merged != null) {
        widest = merged;
        tallies.remove(i);
      }
    }
    tallies.add(widest);
    if (tallies.size() > MAX_PATHS) {
      mergeEqualTimes();
    }
    if (tallies.size() > MAX_PATHS) {
      tallies = new ArrayList<>(List.of(hull()));
    }
  }

  /** Returns one tally that covers them all. There must be one. */
  Tally hull() {
    return tallies.stream().reduce(Tally::or).orElseThrow();
  }

  private void mergeEqualTimes() {
    budget.spend(tallies.size());
    List<Tally> merged = new ArrayList<>();
    for (Tally tally : tallies) {
      int same = 0;
      while (same < merged.size() && !merged.get(same).takesAsLongAs(tally)) {
        same++;
      }
      if (same < merged.size()) {
        merged.set(same, merged.get(same).or(tally));
      } else {
        merged.add(tally);
      }
    }
    tallies = merged;
  }
}
