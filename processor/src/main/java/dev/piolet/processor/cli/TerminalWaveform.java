package dev.piolet.processor.cli;

import dev.piolet.trace.Signal;
import dev.piolet.trace.Trace;

/** Draws a run as text, in rows like lines of music, at a scale that shows its shortest pulse. */
final class TerminalWaveform {
  private static final int COLUMNS = 60;
  private static final int MOST_LINES = 60;
  private static final int PULSES_TO_FIT = 200;

  private TerminalWaveform() {}

  /** Draws a trace up to a cycle, or as much of that as fills a screen. */
  static String of(Trace trace, long end) {
    if (trace.signals().isEmpty()) {
      return "The program uses no pins, so there is no waveform. --html steps through it.\n";
    }
    long first = trace.time().cycleAt(trace.start());
    long last = Math.max(first, Math.min(end, trace.time().cycleAt(trace.end())));
    long cyclesPerRow = cyclesPerRow(trace, last - first + 1);
    // The last few cycles get no row of their own if nothing changes in them.
    long lastRow = last - (last - first) % cyclesPerRow;
    long stop =
        lastRow > first && last - lastRow < cyclesPerRow / 8 && lastEdge(trace) < lastRow
            ? lastRow - 1
            : last;
    StringBuilder text = new StringBuilder();
    long from = first;
    for (; from <= stop && text.toString().lines().count() < MOST_LINES; from += cyclesPerRow) {
      long cycles = Math.min(cyclesPerRow, last - from + 1);
      // A short last row keeps the scale of the others.
      int columns = from == first ? COLUMNS : (int) ((cycles * COLUMNS - 1) / cyclesPerRow + 1);
      String row = trace.draw(from, from + cycles - 1, columns);
      // Each drawing starts with a line that gives its scale.
      text.append(from == first ? row : row.substring(row.indexOf('\n')));
    }
    if (from <= stop || last < end) {
      text.append(
          "\nThe rest is not drawn. See it with --from " + Math.min(from, last) + " or --html.\n");
    }
    return text.append('\n').toString();
  }

  private static long lastEdge(Trace trace) {
    return trace.signals().stream()
        .map(Signal::edges)
        .filter(edges -> !edges.isEmpty())
        .mapToLong(edges -> edges.get(edges.size() - 1).cycle())
        .max()
        .orElse(0);
  }

  private static long cyclesPerRow(Trace trace, long cycles) {
    long shortest =
        trace.signals().stream()
            .flatMap(signal -> signal.pulses().stream().limit(PULSES_TO_FIT))
            .mapToLong(Signal.Pulse::cycles)
            .min()
            .orElse(cycles);
    long perRow = shortest < 2 ? COLUMNS / 2 : COLUMNS * Math.max(1, shortest / 3);
    return Math.min(perRow, cycles);
  }
}
