package dev.piolet.processor.timing.graph;

import dev.piolet.processor.model.ControlFlow;
import java.util.ArrayList;
import java.util.List;

/** The states from which a graph grows. */
public sealed interface Starts {
  List<State> states(Stepper stepper);

  /** A restart at each address of a mask. */
  record Restart(int entries) implements Starts {
    @Override
    public List<State> states(Stepper stepper) {
      List<State> states = new ArrayList<>();
      for (int entry : ControlFlow.addresses(entries)) {
        states.add(stepper.start(entry));
      }
      return states;
    }
  }

  /** One address, with any registers and any shift counts. It serves only if no pin is watched. */
  record AnyState(int address) implements Starts {
    @Override
    public List<State> states(Stepper stepper) {
      State start = stepper.start(address, true);
      List<State> states = new ArrayList<>();
      for (int inCount = 0; inCount <= Word.SIZE; inCount++) {
        for (int outCount = 0; outCount <= Word.SIZE; outCount++) {
          states.add(start.with(start.values(), inCount, outCount));
        }
      }
      return states;
    }
  }
}
