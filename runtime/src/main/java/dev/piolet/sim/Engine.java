package dev.piolet.sim;

import dev.piolet.isa.ChipSpec;
import dev.piolet.trace.Fault;
import dev.piolet.trace.TimeBase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The system clock. It visits only those clocks on which something happens.
 *
 * <p>Between runs, the pads already show clock {@link #now}, and no state machine has run it yet.
 */
final class Engine {
  /** State machines count time in 256ths of a clock, which must fit a long with room to spare. */
  static final long LAST_CLOCK = 1L << 54;

  final ChipSpec spec;
  final TimeBase time;
  final Pads pads;
  final Agenda agenda = new Agenda();
  final Recording recording;
  final Block[] blocks;

  /** In order of their numbers, so that the highest one's pin write lands last and wins. */
  Sequencer[] machines = {};

  Port[] ports = {};
  @Nullable VcdStream stream;
  @Nullable Sprint sprint;
  long now;
  boolean pinsWritten;
  boolean tolerateFights;

  /** The IRQ flags of all blocks, eight bits each, and this clock's writes to them. */
  int irqFlags;

  int irqRaised;
  int irqCleared;

  private long used;
  private boolean busy;
  private boolean halted;
  private @Nullable String failure;

  Engine(ChipSpec spec, long systemHz) {
    this.spec = spec;
    this.time = TimeBase.of(systemHz);
    this.pads = new Pads(spec);
    this.recording = new Recording(this);
    this.blocks = new Block[spec.blocks()];
    Arrays.setAll(blocks, number -> new Block(this, number));
  }

  void add(Sequencer machine) {
    machines = Arrays.copyOf(machines, machines.length + 1);
    machines[machines.length - 1] = machine;
    Arrays.sort(machines, Comparator.comparingInt(each -> each.core.number));
  }

  void attach(Device device) {
    Port port = new Port(this, device);
    ports = Arrays.copyOf(ports, ports.length + 1);
    ports[ports.length - 1] = port;
    device.attach(port);
  }

  /** Returns a pin's bit, and lists the pin in traces. */
  long use(int gpio) {
    long bit = pads.bit(gpio);
    used |= bit;
    return bit;
  }

  long usedPins() {
    long pins = used;
    for (Sequencer machine : machines) {
      pins |= machine.core.writablePins();
    }
    return pins & pads.present;
  }

  /** Returns whether the caller is a device or a scheduled action, in the middle of a clock. */
  boolean isBusy() {
    return busy;
  }

  /** Ends the run after this clock. */
  void halt() {
    halted = true;
  }

  /** Ends the run after this clock, with an exception. */
  void fail(String message) {
    halted = true;
    failure = failure == null ? message : failure;
  }

  /** Runs the clocks before {@code end}, and returns whether it was halted on the way. */
  boolean advanceTo(long end) {
    if (busy) {
      throw new IllegalStateException("a device or a scheduled action cannot start a run");
    }
    if (end > LAST_CLOCK) {
      throw new IllegalArgumentException("a simulation cannot run past 2^54 system clocks");
    }
    busy = true;
    halted = false;
    try {
      Sprint fast = sprint;
      if (fast != null) {
        fast.disturb();
      }
      while (now < end && !halted) {
        if (fast != null) {
          fast.run(Math.min(end, agenda.next));
        }
        runClock(end);
      }
    } finally {
      busy = false;
    }
    throwFailure();
    return halted;
  }

  private void runClock(long end) {
    long clock = now;
    long next = end;
    VcdStream vcd = stream;
    if (vcd != null) {
      vcd.machines(clock);
    }
    for (Sequencer machine : machines) {
      if (machine.wake <= clock) {
        machine.run(clock);
      }
      next = Math.min(next, machine.wake);
    }
    if (vcd != null) {
      vcd.machines(clock + 1);
    }
    next = Math.min(next, agenda.next);
    boolean flagsWritten = (irqRaised | irqCleared) != 0;
    now = pinsWritten || flagsWritten || halted ? clock + 1 : Math.max(next, clock + 1);
    if (flagsWritten) {
      // When a flag is raised and cleared in one clock, raising wins.
      setIrqFlags((irqFlags & ~irqCleared) | irqRaised);
      irqRaised = 0;
      irqCleared = 0;
    }
    if (agenda.next <= now) {
      arrive();
    } else if (pinsWritten) {
      updatePads();
    }
  }

  /** Does what the agenda has for the present clock. */
  void arrive() {
    if (sprint != null) {
      sprint.disturb();
    }
    agenda.run(now, false);
    updatePads();
    while (agenda.next <= now) {
      agenda.run(now, true);
      updatePads();
    }
  }

  void setIrqFlags(int flags) {
    if (flags != irqFlags) {
      irqFlags = flags;
      for (Sequencer machine : machines) {
        machine.flagsChanged();
      }
    }
  }

  /** Shows on the pads what the host has changed. During a run, the end of its turn does that. */
  void settle() {
    pinsWritten = true;
    if (!busy) {
      busy = true;
      try {
        arrive();
      } finally {
        busy = false;
      }
      throwFailure();
    }
  }

  private void updatePads() {
    pinsWritten = false;
    long high = 0;
    long low = 0;
    for (Block block : blocks) {
      high |= block.gpios(block.dirs & block.levels);
      low |= block.gpios(block.dirs & ~block.levels);
    }
    long fought = pads.fighting;
    long levels = pads.resolve(high, low);
    if ((pads.fighting & ~fought) != 0) {
      reportFight(Long.numberOfTrailingZeros(pads.fighting & ~fought));
    }
    long changed = levels ^ pads.levels;
    if (changed != 0) {
      pads.set(now, levels);
      if (recording.on) {
        recording.recorder().levels(now, levels);
      }
      if (stream != null) {
        stream.levels();
      }
      for (Sequencer machine : machines) {
        machine.pinsChanged(changed);
      }
      for (Port port : ports) {
        port.notifyEdges(changed, levels);
      }
    }
  }

  private void reportFight(int gpio) {
    long net = pads.spread(1L << gpio);
    String message =
        "Two drivers fight over gpio%s at %s ns: %s drives it high and %s drives it low."
            .formatted(gpio, Math.round(time.nanos(now)), driver(net, true), driver(net, false));
    recording.recorder().fault(new Fault(gpio, now, now, message));
    if (!tolerateFights) {
      fail(message);
    }
  }

  private String driver(long net, boolean level) {
    List<String> names = new ArrayList<>(pads.driversOf(net, level));
    for (Block block : blocks) {
      long pins = net & block.gpios(block.dirs & (level ? block.levels : ~block.levels));
      pins &= level ? ~pads.openDrain : -1;
      if (pins != 0) {
        names.add("PIO" + block.number() + " (gpio" + Long.numberOfTrailingZeros(pins) + ")");
      }
    }
    return names.get(0);
  }

  private void throwFailure() {
    String message = failure;
    if (message != null) {
      failure = null;
      throw new SimulationException(message);
    }
  }
}
