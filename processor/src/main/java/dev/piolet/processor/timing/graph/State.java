package dev.piolet.processor.timing.graph;

import org.jspecify.annotations.Nullable;

/**
 * A state machine as it is about to attempt an instruction.
 *
 * @param latch the word that EXEC holds, which runs in place of the one at {@code pc}
 * @param flagRaised whether an {@code irq wait} has set its flag and now waits
 * @param levels the output levels of the watched pins
 * @param directions their directions
 */
public record State(
    int pc,
    @Nullable Latch latch,
    boolean flagRaised,
    Values values,
    int inCount,
    int outCount,
    long levels,
    long directions,
    LedBits led) {

  /** A word that is to be executed, and the address of the instruction that latched it. */
  public record Latch(int word, int address) {}

  State with(Values newValues, int newInCount, int newOutCount) {
    return new State(
        pc, latch, flagRaised, newValues, newInCount, newOutCount, levels, directions, led);
  }
}
