package dev.piolet.processor.emit.export;

import dev.piolet.Join;
import dev.piolet.isa.ChipSpec;
import dev.piolet.isa.MachineConfig;
import dev.piolet.isa.PinGroup;
import dev.piolet.isa.ShiftConfig;
import dev.piolet.processor.model.Clocking;
import dev.piolet.processor.model.Extras;
import dev.piolet.processor.model.PinUse;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Setting;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A MicroPython program's decorator and initialiser. The {@code rp2} module rounds dividers its own
 * way and has no argument for some settings, so the initialiser ends by writing the registers.
 */
record PythonSetup(Program program, Code code) {
  /** The address of SM0_CLKDIV in the first block, on the RP2040 and the RP2350. */
  private static final int FIRST_CLKDIV = 0x502000c8;

  /** The address of GPIO 0's pad register on the RP2350. */
  private static final int FIRST_PAD = 0x40038004;

  /** WRAP_TOP and WRAP_BOTTOM in EXECCTRL, which the loader has relocated. */
  private static final int WRAP_FIELDS = 0x1ff80;

  /** Returns the text's {@code .lang_opt python} lines, which are arguments of the decorator. */
  static Map<String, String> options(Program program) {
    Map<String, String> options = new LinkedHashMap<>();
    for (Extras.Option option : program.extras().options()) {
      if (option.language().startsWith(Format.PYTHON.toString())) {
        options.put(option.name(), option.value());
      }
    }
    return options;
  }

  void decorator() {
    MachineConfig config = program.config();
    Map<String, String> arguments = new LinkedHashMap<>();
    // The assembler counts the side-set pins from this argument, so it is never left out.
    pins(arguments, "sideset_init", config.sideSetPins());
    if (config.sideSet().pindirs()) {
      arguments.put("side_pindir", "True");
    }
    if (Setup.of(program).isPresent()) {
      pins(arguments, "out_init", config.outPins());
      pins(arguments, "set_init", config.setPins());
    }
    if (!program.leavesToHost(Setting.SHIFT_IN)) {
      shift(arguments, "in", "push", config.shiftIn());
    }
    if (!program.leavesToHost(Setting.SHIFT_OUT)) {
      shift(arguments, "out", "pull", config.shiftOut());
    }
    if (config.fifo() == Join.TX || config.fifo() == Join.RX) {
      arguments.put("fifo_join", "rp2.PIO.JOIN_" + config.fifo());
    }
    arguments.putAll(options(program));
    List<String> pairs =
        arguments.entrySet().stream().map(each -> each.getKey() + "=" + each.getValue()).toList();
    code.line("@rp2.asm_pio(%s)", String.join(", ", pairs));
  }

  private void pins(Map<String, String> arguments, String name, PinGroup group) {
    long outputs = PinUse.of(program).initialOutputs();
    List<String> modes =
        IntStream.range(0, group.count())
            .map(bit -> group.gpio(bit, program.config().gpioBase()))
            .mapToObj(gpio -> (outputs >>> gpio & 1) != 0 ? "rp2.PIO.OUT_LOW" : "rp2.PIO.IN_LOW")
            .toList();
    if (modes.size() == 1) {
      arguments.put(name, modes.get(0));
    } else if (modes.size() > 1) {
      boolean alike = Collections.frequency(modes, modes.get(0)) == modes.size();
      String list = "(" + String.join(", ", modes) + ")";
      arguments.put(name, alike ? "(" + modes.get(0) + ",) * " + modes.size() : list);
    }
  }

  private static void shift(
      Map<String, String> arguments, String register, String verb, ShiftConfig shift) {
    arguments.put(register + "_shiftdir", "rp2.PIO.SHIFT_" + shift.direction());
    if (shift.auto()) {
      arguments.put("auto" + verb, "True");
    }
    if (shift.threshold() != ShiftConfig.DEFAULT.threshold()) {
      arguments.put(verb + "_thresh", Integer.toString(shift.threshold()));
    }
  }

  void initialiser(String name, String function) {
    Setup.of(program).ifPresent(setup -> initialiser(name, function, setup));
  }

  private void initialiser(String name, String function, Setup setup) {
    MachineConfig config = program.config();
    code.line("def %s(sm_id, program=%s):", name, function).indent(4);
    code.line("\"\"\"Returns a state machine that is set up as proved, and not yet active.\"\"\"");
    code.line("import machine").blank();
    divider(setup.speeds());
    if (config.gpioBase() != 0) {
      code.line("if rp2.PIO(sm_id // 4).gpio_base() != Pin(%d):", config.gpioBase());
      code.line("    rp2.PIO(sm_id // 4).gpio_base(Pin(%d))", config.gpioBase());
    }
    program.loadableOrigin().ifPresent(this::padUpFrom);
    code.line("sm = rp2.StateMachine(sm_id, program%s)", bases());
    code.line("regs = 0x%08x + 0x100000 * (sm_id // 4) + 0x18 * (sm_id %% 4)", FIRST_CLKDIV);
    code.line("wrap = machine.mem32[regs + 4] & 0x%x", WRAP_FIELDS);
    program.origin().ifPresent(this::checkOrigin);
    code.line("machine.mem32[regs] = clkdiv");
    code.line(
        "machine.mem32[regs + 4] = 0x%08x | wrap  # EXECCTRL",
        config.execctrl(program.chip(), 0) & ~WRAP_FIELDS);
    code.line("machine.mem32[regs + 8] = 0x%08x  # SHIFTCTRL", config.shiftctrl(program.chip()));
    code.line("machine.mem32[regs + 20] = 0x%08x  # PINCTRL", config.pinctrl());
    if (ChipSpec.of(program.chip()).version() > 0 && setup.inputs() != 0) {
      code.comment("An RP2350 reads a pin only once its pad has IE set and ISO clear.")
          .line("for gpio in %s:", PinUse.gpios(setup.inputs()))
          .line("    pad = 0x%08x + 4 * gpio", FIRST_PAD)
          .line("    machine.mem32[pad] = machine.mem32[pad] & ~0x100 | 0x40");
    }
    code.line("return sm").indent(0).blank();
  }

  private void divider(List<Clocking.Speed> speeds) {
    if (speeds.isEmpty()) {
      code.line("clkdiv = 0x%08x", program.config().divider().register());
      return;
    }
    String table =
        speeds.stream()
            .map(
                speed ->
                    speed.systemHz() + ": 0x" + Integer.toHexString(speed.divider().register()))
            .collect(Collectors.joining(", "));
    code.line("clkdiv = {%s}.get(machine.freq())", table)
        .line("if clkdiv is None:")
        .line("    raise ValueError(\"%s is not proved for this system clock\")", program.name());
  }

  private void padUpFrom(int origin) {
    code.comment("MicroPython loads as high as it can, so fill the memory from the origin up.")
        .line("while len(program[0]) < %d:", ChipSpec.MEMORY_SIZE - origin)
        .line("    program[0].append(0xa042)");
  }

  private void checkOrigin(int origin) {
    code.line("if wrap >> 7 & 31 != %d:", origin + program.config().wrapTarget())
        .line("    raise ValueError(\"%s needs the memory from %d up\")", program.name(), origin);
  }

  private String bases() {
    MachineConfig config = program.config();
    return base("sideset_base", config.sideSetPins())
        + base("out_base", config.outPins())
        + base("set_base", config.setPins())
        + (program.declared().contains(Setting.IN_BASE) ? base("in_base", config.inPins()) : "")
        + (program.declared().contains(Setting.JMP_PIN)
            ? base("jmp_pin", new PinGroup(config.jmpPin(), 1))
            : "");
  }

  private static String base(String argument, PinGroup group) {
    return group.count() == 0 ? "" : ", " + argument + "=Pin(" + group.base() + ")";
  }
}
