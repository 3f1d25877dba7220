package dev.piolet.processor.timing.graph;

/**
 * What a question is about. A graph leaves out all else, which keeps it small.
 *
 * @param pins the watched GPIOs
 * @param pixelBits the size of a pixel if the watched pin drives LEDs, or else 0
 * @param loads the addresses of the instructions whose value is asked about
 * @param starts the addresses at which X and Y are asked about
 * @param words whether each FIFO word must be seen
 * @param starves whether the TX FIFO may run dry
 * @param waits whether a wait may stall
 */
public record Focus(
    long pins,
    int pixelBits,
    int loads,
    int starts,
    boolean words,
    boolean starves,
    boolean waits) {
  /** The flow of control alone, with a host that keeps up. */
  public static final Focus FLOW = new Focus(0, 0, 0, 0, false, false, true);

  public Focus watching(int gpio) {
    return new Focus(pins | 1L << gpio, pixelBits, loads, starts, words, starves, waits);
  }

  public Focus withPixels(int bits) {
    return new Focus(pins, bits, loads, starts, true, starves, waits);
  }

  public Focus withValues(int loadMask, int startMask) {
    return new Focus(pins, pixelBits, loadMask, startMask, words, starves, waits);
  }

  public Focus countingWords() {
    return new Focus(pins, pixelBits, loads, starts, true, starves, waits);
  }

  public Focus starving() {
    return new Focus(pins, pixelBits, loads, starts, true, true, waits);
  }

  public Focus ignoringWaits(boolean ignore) {
    return new Focus(pins, pixelBits, loads, starts, words, starves, !ignore);
  }

  // A record's own equals and hashCode cost a cold compiler more than a small proof does.
  @Override
  public boolean equals(Object other) {
    return other instanceof Focus that
        && pins == that.pins
        && pixelBits == that.pixelBits
        && loads == that.loads
        && starts == that.starts
        && words == that.words
        && starves == that.starves
        && waits == that.waits;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(pins) * 31 + loads;
  }

  /** Returns whether the value that a move loads is asked about. */
  public boolean observes(int address) {
    return (loads >>> address & 1) != 0;
  }
}
