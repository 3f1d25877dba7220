package dev.piolet.led;

import dev.piolet.Level;
import dev.piolet.led.BitTiming.Shape;
import java.math.BigDecimal;
import java.util.List;

/**
 * Drives LEDs from software that sets a pin and waits whole steps of a timer. It takes the timer to
 * be exact, and nothing to interrupt a frame.
 *
 * <pre>{@code
 * BitBangLedEncoder bang = BitBangLedEncoder.of(LedSpec.of(WS2812B), 62.5); // a 16 MHz core
 * int[] steps = bang.encode(LedColor.listOf(0xff0000));
 *
 * BitBangLedEncoder.of(LedSpec.of(WS2812B), 1000); // throws: a 0 is high for 250 to 550 ns
 * }</pre>
 */
public final class BitBangLedEncoder {
  private final BitTiming timing;

  private BitBangLedEncoder(BitTiming timing) {
    this.timing = timing;
  }

  /**
   * Finds the waits that suit a part best.
   *
   * @throws IllegalArgumentException if the step is too coarse; it names each window that is missed
   */
  public static BitBangLedEncoder of(LedSpec spec, double stepNs) {
    Tick tick = Tick.ofNs(stepNs);
    String step = BigDecimal.valueOf(stepNs).stripTrailingZeros().toPlainString();
    return new BitBangLedEncoder(BitTiming.fit(spec, tick, "a timer step of " + step + " ns"));
  }

  /**
   * Returns a frame as numbers of steps to wait: high, low, high, low and so on. The last low
   * includes the reset time.
   */
  public int[] encode(List<LedColor> colors) {
    boolean[] bits = Pixels.bits(timing.spec(), colors);
    int[] steps = new int[2 * bits.length];
    for (int index = 0; index < bits.length; index++) {
      Shape shape = timing.shape(bits[index]);
      steps[2 * index] = shape.high();
      steps[2 * index + 1] = shape.low() + (index == bits.length - 1 ? timing.resetTicks() : 0);
    }
    return steps;
  }

  /** Puts these waits on a line, starting high. */
  public void play(int[] steps, LedLine line) {
    for (int index = 0; index < steps.length; index++) {
      line.hold(index % 2 == 0 ? Level.HIGH : Level.LOW, timing.tick().ns(steps[index]));
    }
  }
}
