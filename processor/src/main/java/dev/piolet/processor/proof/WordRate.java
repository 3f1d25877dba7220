package dev.piolet.processor.proof;

import dev.piolet.processor.model.Quantities;

/**
 * The fastest that a FIFO is used, which the host must keep up with.
 *
 * @param cycles the fewest cycles from one word to the next
 * @param wordsPerSecond that as a rate, at the fastest declared clock
 * @param needed whether a slower host stalls the program or loses words; a {@code pull noblock}
 *     makes do with X
 */
public record WordRate(Direction fifo, long cycles, double wordsPerSecond, boolean needed) {
  /** Returns it as a sentence. The rate a second is left out where the clock is not known. */
  public String describe(boolean withRate) {
    String rate =
        "at most one word in "
            + cycles
            + (cycles == 1 ? " cycle" : " cycles")
            + (withRate
                ? ", or " + Quantities.plain(Math.ceil(wordsPerSecond)) + " words a second"
                : "");
    return needed
        ? "The host keeps up with the " + fifo + " FIFO: " + rate + "."
        : "The host may fill the TX FIFO or not, as pull noblock makes do with X: " + rate + ".";
  }

  /** The two FIFOs. */
  public enum Direction {
    TX,
    RX
  }
}
