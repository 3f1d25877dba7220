package dev.piolet.processor.proof;

import dev.piolet.processor.model.Formula;
import java.util.List;

/**
 * One way through a span.
 *
 * @param subject which of a contract's spans it belongs to, such as {@code T0H}; may be empty
 * @param rows its instructions, each once, in the order in which they first run
 */
public record Path(String subject, List<Row> rows, Duration cycles) {
  public Path about(String newSubject) {
    return new Path(newSubject, rows, cycles);
  }

  /**
   * One instruction on a path.
   *
   * @param cycles what it costs each time
   * @param times how often it runs
   * @param note a remark such as {@code taken}; may be empty
   * @param high the GPIOs known to be high while it runs, one bit each
   * @param low the GPIOs known to be low
   */
  public record Row(int address, long cycles, Formula times, String note, long high, long low) {
    public Formula total() {
      return times.times(Formula.of(cycles));
    }
  }
}
