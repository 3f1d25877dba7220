package dev.piolet.processor.model;

import dev.piolet.isa.Divider;
import java.util.List;
import java.util.OptionalDouble;

/**
 * How fast a program runs.
 *
 * @param askedHz the rate that was asked for, unless a divider was given
 * @param speeds one for each system clock; constants and the harness use the first
 */
public record Clocking(OptionalDouble askedHz, List<Speed> speeds) {
  /** A system clock and the divider that goes with it. */
  public record Speed(long systemHz, Divider divider) {
    /** Returns the average number of cycles a second. */
    public double hz() {
      return divider.hz(systemHz);
    }
  }

  public Speed first() {
    return speeds.get(0);
  }
}
