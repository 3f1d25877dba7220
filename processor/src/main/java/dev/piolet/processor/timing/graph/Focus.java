package dev.piolet.processor.timing.graph;

/**
 * What a question is about. A graph leaves out all else, which keeps it small.
 *
 * @param pins the watched GPIOs
 * @param pixelBits the size of a pixel if the watched pin drives LEDs, or else 0
 * @param loads the addresses of the instructions whose value is asked about
 * @param starts the addresses at which X and Y are asked about
 * @param fifos what must be seen of the FIFOs
 * @param waits whether a wait may stall
 */
public record Focus(long pins, int pixelBits, int loads, int starts, Fifos fifos, boolean waits) {
  /** The flow of control alone, with a host that keeps up. */
  public static final Focus FLOW = new Focus(0, 0, 0, 0, Fifos.UNSEEN, true);

  /** Following both FIFOs at once would pair each in count with each out count. */
  public enum Fifos {
    UNSEEN,
    /** Each word that is pulled. */
    TX,
    /** Each word that is pulled, from a FIFO that may run dry. */
    TX_STARVING,
    /** Each word that is pushed. */
    RX
  }

  public Focus watching(int gpio) {
    return new Focus(pins | 1L << gpio, pixelBits, loads, starts, fifos, waits);
  }

  public Focus withPixels(int bits) {
    return new Focus(pins, bits, loads, starts, Fifos.TX, waits);
  }

  public Focus withValues(int loadMask, int startMask) {
    return new Focus(pins, pixelBits, loadMask, startMask, fifos, waits);
  }

  public Focus seeing(Fifos which) {
    return new Focus(pins, pixelBits, loads, starts, which, waits);
  }

  public Focus starving() {
    return seeing(Fifos.TX_STARVING);
  }

  public Focus ignoringWaits(boolean ignore) {
    return new Focus(pins, pixelBits, loads, starts, fifos, !ignore);
  }

  public boolean starves() {
    return fifos == Fifos.TX_STARVING;
  }

  /** Returns whether the value that a move loads is asked about. */
  public boolean observes(int address) {
    return (loads >>> address & 1) != 0;
  }

  // A record's own equals and hashCode cost a cold compiler more than a small proof does.
  @Override
  public boolean equals(Object other) {
    return other instanceof Focus that
        && pins == that.pins
        && pixelBits == that.pixelBits
        && loads == that.loads
        && starts == that.starts
        && fifos == that.fifos
        && waits == that.waits;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(pins) * 31 + loads;
  }
}
