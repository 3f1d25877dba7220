package dev.piolet.sim;

import java.util.EnumSet;
import java.util.List;

/**
 * A state machine's FIFOs, and the host that serves them. The TX FIFO is the front of the host's
 * queue, and the RX FIFO the back of the words received, so serving them copies nothing.
 */
final class Fifos {
  static final int REGISTERS = 4;

  final WordQueue tx = new WordQueue("Queue them in parts, with a run after each.");
  final WordQueue rx = new WordQueue("Run in parts, and call received() after each.");
  final int[] registers = new int[REGISTERS];
  final EnumSet<FifoFlag> flags = EnumSet.noneOf(FifoFlag.class);
  int txDepth;
  int rxDepth;

  /** The words at the back of {@link #rx} that the host has not drained. */
  int rxLevel;

  boolean draining = true;

  /** The words that are to be queued at later clocks. */
  long scheduled;

  /** The last word pushed and its clock, so that a snapshot can show it before it is drained. */
  int lastPushed;

  long lastPushClock = -1;

  boolean hasTx() {
    return tx.head != tx.tail && txDepth > 0;
  }

  int txLevel() {
    return Math.min(tx.size(), txDepth);
  }

  boolean isRxFull() {
    return rxLevel >= rxDepth;
  }

  void push(int word, long clock) {
    rx.add(word);
    rxLevel += draining ? 0 : 1;
    lastPushed = word;
    lastPushClock = clock;
  }

  /** Takes the oldest word out of the RX FIFO, past those that were drained before. */
  int read() {
    if (rxLevel == 0) {
      flags.add(FifoFlag.RXUNDER);
      return 0;
    }
    int oldest = rx.tail - rxLevel;
    int word = rx.words[oldest];
    rxLevel--;
    rx.tail--;
    System.arraycopy(rx.words, oldest + 1, rx.words, oldest, rxLevel);
    return word;
  }

  /** Empties both FIFOs. What the host holds outside them stays. */
  void clear() {
    tx.head += txLevel();
    rx.tail -= rxLevel;
    rxLevel = 0;
  }

  List<Integer> txWords() {
    return tx.slice(tx.head, txLevel());
  }

  List<Integer> rxWords(long clock) {
    return draining && clock == lastPushClock && clock >= 0
        ? List.of(lastPushed)
        : rx.slice(rx.tail - rxLevel, rxLevel);
  }
}
