package dev.piolet.processor.timing.delay;

import dev.piolet.processor.model.Clocking;
import dev.piolet.processor.model.Contract;
import dev.piolet.processor.model.Formula;
import dev.piolet.processor.timing.duty.Duty;
import dev.piolet.processor.timing.span.Allowed;
import dev.piolet.processor.timing.span.Tally;
import dev.piolet.processor.timing.span.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one duty asks of the free delays. */
public final class Target {
  /** The bounds on one path's cycles. It may have no upper one. */
  record Bounds(Sum least, @Nullable Sum most) {}

  private static final Allowed.Cycles NOTHING = new Allowed.Cycles(0, 0, List.of());

  private final Contract contract;
  private final Duty.Timed duty;
  private final List<Bounds> paths = new ArrayList<>();

  /** Makes the target for a duty from a walk in which the delays were left free. */
  public Target(Contract contract, Duty.Timed duty, Walk walk) {
    this.contract = contract;
    this.duty = duty;
    for (Tally tally : walk.ended()) {
      if (duty.cycles() instanceof Allowed.Exactly claim) {
        // For the formulas to be the same, each coefficient of their difference must be 0.
        Optional<Formula> claimed = claim.on(tally);
        Formula most = tally.most();
        if (claimed.isPresent() && most != null) {
          for (Formula bound : List.of(tally.least(), most)) {
            for (Sum sum : Sum.byRunTimeVariables(tally.settle(bound).minus(claimed.get()))) {
              paths.add(new Bounds(sum, sum));
            }
          }
        }
      } else {
        Tally numbers = tally.collapse(variable -> true);
        Formula most = numbers.most();
        paths.add(new Bounds(Sum.of(numbers.least()), most == null ? null : Sum.of(most)));
      }
    }
  }

  public Contract contract() {
    return contract;
  }

  public Duty.Timed duty() {
    return duty;
  }

  List<Bounds> paths() {
    return paths;
  }

  /** Returns what each path may take if a margin is to be kept to the limits in nanoseconds. */
  Allowed.Cycles allowed(Clocking clocking, double marginNs) {
    return duty.cycles() instanceof Allowed.Cycles cycles
        ? duty.limit().tighter(marginNs).narrow(cycles, clocking)
        : NOTHING;
  }

  /** Returns the least room to a limit in nanoseconds with some delays. */
  double marginNs(Clocking clocking, int[] delays) {
    double margin = Double.POSITIVE_INFINITY;
    for (Bounds path : duty.limit().isSet() ? paths : List.<Bounds>of()) {
      long fewest = (long) path.least().at(delays);
      long utmost = path.most() == null ? fewest : (long) path.most().at(delays);
      for (Clocking.Speed speed : clocking.speeds()) {
        margin = Math.min(margin, duty.limit().margin("", speed, fewest, utmost).worstNs());
      }
    }
    return margin;
  }
}
