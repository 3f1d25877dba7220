package dev.piolet.processor.model;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Writes numbers for people: no exponent, and no more digits than matter. */
public final class Quantities {
  private Quantities() {}

  /** Returns a number with at most three decimals, or more if it is less than 1. */
  public static String plain(double value) {
    if (!Double.isFinite(value) || Math.abs(value) > 1e18) {
      return Double.toString(value);
    }
    return BigDecimal.valueOf(value)
        .setScale(Math.abs(value) < 1 ? 9 : 3, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Returns a rate as in {@code 8 MHz} or {@code 921.6 kHz}. */
  public static String hertz(double hz) {
    if (hz >= 1e6) {
      return plain(hz / 1e6) + " MHz";
    }
    return hz >= 1e3 ? plain(hz / 1e3) + " kHz" : plain(hz) + " Hz";
  }
}
