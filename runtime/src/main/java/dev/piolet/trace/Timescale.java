package dev.piolet.trace;

/** The unit of time in a VCD file. Each change is rounded to the nearest one. */
public enum Timescale {
  /** 1 ps, for a system clock whose period is no whole number of nanoseconds. */
  PICOSECOND("1 ps", 1_000_000_000_000L),
  /** 1 ns, the default. */
  NANOSECOND("1 ns", 1_000_000_000),
  /** 10 ns. */
  TEN_NANOSECONDS("10 ns", 100_000_000),
  /** 1 us, for slow signals in tools that take a sample for each unit. */
  MICROSECOND("1 us", 1_000_000);

  private final String text;
  private final long perSecond;

  Timescale(String text, long perSecond) {
    this.text = text;
    this.perSecond = perSecond;
  }

  String text() {
    return text;
  }

  /** Whole seconds are taken apart, so that long runs lose no precision. */
  long units(long clock, long systemHz) {
    long rest = Math.round((double) (clock % systemHz) * perSecond / systemHz);
    return Math.addExact(Math.multiplyExact(clock / systemHz, perSecond), rest);
  }
}
