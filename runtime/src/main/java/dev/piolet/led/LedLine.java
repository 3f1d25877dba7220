package dev.piolet.led;

import dev.piolet.Level;

/**
 * The data line of a chain of LEDs, as a series of levels. The model of a chain is one, so it can
 * judge a waveform that does not come from PIO.
 */
@FunctionalInterface
public interface LedLine {
  /** Keeps the line at a level for some nanoseconds more. */
  void hold(Level level, double ns);
}
