package dev.piolet.processor.timing.graph;

import dev.piolet.isa.PinGroup;
import java.util.function.IntPredicate;

/** The watched pins while one instruction works on them, and what they mean to an LED. */
final class Outputs {
  private final Stepper stepper;
  private final Move.Pads before;
  private long levels;
  private long directions;
  private LedBits led;
  private LedBits.Event event = LedBits.Event.NONE;

  Outputs(Stepper stepper, State state) {
    this.stepper = stepper;
    this.levels = state.levels();
    this.directions = state.directions();
    this.led = state.led();
    this.before = pads();
  }

  long levels() {
    return levels;
  }

  long directions() {
    return directions;
  }

  LedBits led() {
    return led;
  }

  Move.Pads before() {
    return before;
  }

  Move.Pads pads() {
    return Move.Pads.of(stepper.focus().pins(), levels, directions, stepper.pinUse());
  }

  /** Writes a group of pins. It asks for the data bits of the watched ones only. */
  void write(PinGroup group, boolean toDirections, IntPredicate data) {
    long watched = stepper.focus().pins();
    for (int bit = 0; watched != 0 && bit < group.count(); bit++) {
      long pin = 1L << group.gpio(bit, stepper.config().gpioBase());
      if ((pin & watched) != 0) {
        long value = data.test(bit) ? pin : 0;
        if (toDirections) {
          directions = (directions & ~pin) | value;
        } else {
          levels = (levels & ~pin) | value;
        }
      }
    }
  }

  /** Notes a bit that the LED is to get, and whether all 32 of its word had already gone. */
  void shiftOut(boolean one, boolean spent) {
    event = spent ? LedBits.Event.SPENT_OSR : event;
    if (led.isFull()) {
      led = led.withoutOldest();
      event = LedBits.Event.BIT_WITHOUT_PULSE;
    }
    led = led.add(one, stepper.focus().pixelBits());
  }

  /** Notes bits that leave the OSR and are not for the LED. Between pixels that is padding. */
  void skip() {
    event = led.intoPixel() > 0 ? LedBits.Event.BIT_WITHOUT_PULSE : event;
  }

  /** Returns what the instruction, now that it is over, meant to the LED. */
  LedBits.Event finishLed(boolean reloads, boolean starved) {
    if (stepper.focus().pixelBits() == 0) {
      return LedBits.Event.NONE;
    }
    long high = pads().high();
    if (before.high() != 0 && high == 0) {
      event = event == LedBits.Event.NONE ? led.oldest() : event;
      led = led.withoutOldest();
    }
    if (starved && high == 0 && led.count() > 0) {
      return LedBits.Event.BIT_WITHOUT_PULSE;
    }
    return reloads && led.intoPixel() > 0 ? LedBits.Event.PART_OF_PIXEL : event;
  }
}
