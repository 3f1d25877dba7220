package dev.piolet.processor.model;

import dev.piolet.Edge;
import dev.piolet.Level;
import dev.piolet.led.LedSpec;
import dev.piolet.processor.diagnostic.Position;
import dev.piolet.processor.diagnostic.Tag;
import java.util.List;
import java.util.Map;

/**
 * A claim about a program's timing, with its names resolved to addresses and GPIOs. Bounds are
 * inclusive. A missing upper one is {@link Long#MAX_VALUE} or infinity.
 */
public sealed interface Contract {
  /** Returns where its annotation stands. */
  Position position();

  /** Returns the tag of its messages, which is its annotation's name. */
  Tag tag();

  /** The stretch from one instruction to the next time that another, or the same, is reached. */
  record Span(int from, int to, boolean ignoreWaits) {}

  /** {@code @Cycles} with a number or a range. */
  record Cycles(Position position, Span span, long min, long max) implements Contract {
    @Override
    public Tag tag() {
      return Tag.CYCLES;
    }
  }

  /**
   * {@code @Cycles} with a formula.
   *
   * @param loads the address of the {@code out} or {@code mov} behind each variable but x and y
   */
  record CycleFormula(Position position, Span span, Formula formula, Map<String, Integer> loads)
      implements Contract {
    @Override
    public Tag tag() {
      return Tag.CYCLES;
    }
  }

  /** {@code @Nanos}. */
  record Nanos(Position position, Span span, double min, double max) implements Contract {
    @Override
    public Tag tag() {
      return Tag.NANOS;
    }
  }

  /** {@code @Pulse}. With no {@code cycles}, any number of them is allowed. */
  record Pulse(
      Position position,
      int pin,
      Level level,
      List<Long> cycles,
      double minNs,
      double maxNs,
      boolean ignoreWaits)
      implements Contract {
    @Override
    public Tag tag() {
      return Tag.PULSE;
    }
  }

  /** {@code @Idle}. */
  record Idle(Position position, int pin, Level level) implements Contract {
    @Override
    public Tag tag() {
      return Tag.IDLE;
    }
  }

  /** {@code @SetupHold}. */
  record SetupHold(Position position, int data, int clock, Edge edge, double setupNs, double holdNs)
      implements Contract {
    @Override
    public Tag tag() {
      return Tag.SETUP_HOLD;
    }
  }

  /** {@code @Led}, for one part. */
  record Led(Position position, int pin, LedSpec part) implements Contract {
    @Override
    public Tag tag() {
      return Tag.LED;
    }
  }
}
