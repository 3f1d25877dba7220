package dev.piolet.sim;

import dev.piolet.isa.ChipSpec;
import dev.piolet.isa.Divider;

/**
 * The pads after each pin write of a {@link Sprint}. Logging costs the specialised code one store
 * and no branch. Reads of its own pins look back in the log, and the edges are worked out at the
 * end.
 */
final class PinLog {
  /** The clocks from a pin write until it can be read: one to the pad, and then the way in. */
  static final int READ_BACK = 1 + ChipSpec.INPUT_LATENCY;

  private final Engine engine;
  private final int gpioBase;
  private final int present;
  private final int divider;

  /** The cycles after which a write can always be read. At some phases it is one less. */
  private final int latency;

  private final boolean latencyVaries;

  /** Each entry has a cycle, counted from the sprint's start, above the block's 32 pads. */
  private final long[] entries = new long[READ_BACK + Sprint.MOST_CYCLES];

  private final long[] clocks = new long[entries.length];
  private final long[] levels = new long[entries.length];
  private long start;
  private int pulledUp;

  PinLog(Core core) {
    Divider cycle = core.config.divider();
    this.engine = core.engine;
    this.gpioBase = core.config.gpioBase();
    this.present = (int) (engine.pads.present >>> gpioBase);
    this.divider = cycle.in256ths();
    this.latency = (READ_BACK * 256 + divider - 1) / divider;
    this.latencyVaries = cycle.mostClocks(latency - 1) >= READ_BACK;
  }

  /** Starts with the writes that may still be on their way in, and returns their number. */
  int begin(long due) {
    start = due;
    pulledUp = (int) (engine.pads.pullUps >>> gpioBase);
    for (int cycle = -READ_BACK; cycle < 0; cycle++) {
      long clock = Math.max(clockOf(cycle) + 1, engine.now - ChipSpec.INPUT_LATENCY);
      entries[READ_BACK + cycle] = entry(cycle, (int) (engine.pads.at(clock) >>> gpioBase));
    }
    return READ_BACK;
  }

  void set(int index, int cycle, int pins, int dirs) {
    entries[index] = entry(cycle, (pins & dirs) | (pulledUp & ~dirs));
  }

  int inputs(int count, int cycle) {
    int newest = cycle - latency;
    if (latencyVaries && clockOf(cycle) - clockOf(newest + 1) >= READ_BACK) {
      newest++;
    }
    int index = count - 1;
    while (cycleOf(entries[index]) > newest) {
      index--;
    }
    return (int) entries[index] & present;
  }

  /** Puts the writes in the recording, and the last few of them on the pads. */
  void end(int count) {
    Pads pads = engine.pads;
    long elsewhere = pads.levels & ~(0xffff_ffffL << gpioBase);
    if (engine.recording.on && !engine.recording.recorder().isFull()) {
      record(count, elsewhere);
    }
    for (int index = Math.max(READ_BACK, count - READ_BACK); index < count; index++) {
      pads.set(clockOf(cycleOf(entries[index])) + 1, elsewhere | gpios(entries[index]));
    }
  }

  /** Whether a write changes a pad depends on the data, so the loop counts and does not branch. */
  private void record(int count, long elsewhere) {
    int changes = 0;
    long before = engine.pads.levels;
    for (int index = READ_BACK; index < count; index++) {
      long entry = entries[index];
      long after = elsewhere | gpios(entry);
      clocks[changes] = clockOf(cycleOf(entry)) + 1;
      levels[changes] = after;
      changes += (int) (-(before ^ after) >>> 63);
      before = after;
    }
    engine.recording.recorder().levels(clocks, levels, changes);
  }

  private long clockOf(int cycle) {
    return (start + (long) cycle * divider) >> 8;
  }

  private long gpios(long entry) {
    return Integer.toUnsignedLong((int) entry & present) << gpioBase;
  }

  private static long entry(int cycle, int pads) {
    return (long) cycle << 32 | Integer.toUnsignedLong(pads);
  }

  private static int cycleOf(long entry) {
    return (int) (entry >> 32);
  }
}
