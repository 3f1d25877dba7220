package dev.piolet.processor.emit.export;

import com.google.errorprone.annotations.FormatMethod;
import dev.piolet.Join;
import dev.piolet.Shift;
import dev.piolet.isa.ChipSpec;
import dev.piolet.isa.Divider;
import dev.piolet.isa.MachineConfig;
import dev.piolet.isa.PinGroup;
import dev.piolet.isa.ShiftConfig;
import dev.piolet.isa.SideSetLayout;
import dev.piolet.isa.StatusConfig;
import dev.piolet.processor.model.Clocking;
import dev.piolet.processor.model.PinUse;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A header's two functions. The default configuration has what the source declares, as pioasm's
 * has. The initialiser adds the rest of what was proved.
 */
final class CSetup {
  private final Program program;
  private final MachineConfig config;
  private final Code code;
  private final List<String> declared = new ArrayList<>();
  private final List<String> implied = new ArrayList<>();

  CSetup(Program program, Code code) {
    this.program = program;
    this.config = program.config();
    this.code = code;
  }

  void write() {
    pinGroups();
    otherSettings();
    String name = program.name();
    code.line("static inline pio_sm_config %s_program_get_default_config(uint offset) {", name);
    code.indent(4).line("pio_sm_config c = pio_get_default_sm_config();");
    code.line("sm_config_set_wrap(&c, offset + %s_wrap_target, offset + %s_wrap);", name, name);
    code.lines(declared).line("return c;").indent(0).line("}").blank();
    Setup.of(program).ifPresent(this::initialiser);
  }

  private void pinGroups() {
    if (declares(Setting.IN_BASE) || config.inPins().base() != 0) {
      set(Setting.IN_BASE, "in_pins(&c, %d)", config.inPins().base());
    }
    boolean masks = config.visibleInputs(program.chip()) < Integer.SIZE;
    if (masks || declares(Setting.IN_COUNT)) {
      set(Setting.IN_COUNT, "in_pin_count(&c, %d)", config.visibleInputs(program.chip()));
    }
    shift(Setting.SHIFT_IN, "in", config.shiftIn());
    outputGroup(Setting.OUT_BASE, Setting.OUT_COUNT, "out", config.outPins());
    shift(Setting.SHIFT_OUT, "out", config.shiftOut());
    outputGroup(Setting.SET_BASE, Setting.SET_COUNT, "set", config.setPins());
    SideSetLayout side = config.sideSet();
    if (declares(Setting.SIDE_SET)) {
      set(
          Setting.SIDE_SET,
          "sideset(&c, %d, %b, %b)",
          side.bits(),
          side.optional(),
          side.pindirs());
    }
    if (side.pins() > 0) {
      set(Setting.SIDE_SET_BASE, "sideset_pins(&c, %d)", config.sideSetBase());
    }
    if (declares(Setting.JMP_PIN) || config.jmpPin() != 0) {
      set(Setting.JMP_PIN, "jmp_pin(&c, %d)", config.jmpPin());
    }
  }

  private void outputGroup(Setting base, Setting count, String group, PinGroup pins) {
    if (declares(count) && program.leavesToHost(base)) {
      set(count, "%s_pin_count(&c, %d)", group, pins.count());
    }
    if (declares(base) || pins.count() > 0) {
      set(base, "%s_pins(&c, %d, %d)", group, pins.base(), pins.count());
    }
  }

  private void shift(Setting setting, String register, ShiftConfig shift) {
    if (declares(setting)) {
      int right = shift.direction() == Shift.RIGHT ? 1 : 0;
      int auto = shift.auto() ? 1 : 0;
      set(setting, "%s_shift(&c, %d, %d, %d)", register, right, auto, shift.threshold());
    }
  }

  private void otherSettings() {
    if (declares(Setting.MOV_STATUS)) {
      set(Setting.MOV_STATUS, "mov_status(&c, %s, %d)", name(config.status()), config.status().n());
    }
    if (config.fifo() != Join.TXRX) {
      set(Setting.FIFO, "fifo_join(&c, PIO_FIFO_JOIN_%s)", config.fifo());
    }
    if (!config.divider().equals(Divider.MIN)) {
      declared.add(setDivider(config.divider()));
    }
  }

  private static String name(StatusConfig status) {
    return switch (status.source()) {
      case TX_BELOW -> "STATUS_TX_LESSTHAN";
      case RX_BELOW -> "STATUS_RX_LESSTHAN";
      case IRQ_SET -> "STATUS_IRQ_SET";
    };
  }

  /** The SDK takes the register's field, in which 0 means 65536. */
  private static String setDivider(Divider divider) {
    int integer = divider.register() >>> 16;
    return "sm_config_set_clkdiv_int_frac(&c, " + integer + ", " + divider.fraction() + ");";
  }

  private void initialiser(Setup setup) {
    String name = program.name();
    code.comment(
            "Sets up a state machine and its pins as they were proved, and leaves it disabled.")
        .comment("Pass the offset from pio_add_program, and clock_get_hz(clk_sys). Returns false,")
        .comment("with nothing done, for a system clock or GPIO base that the program is not for.")
        .line(
            "static inline bool %s_piolet_init(PIO pio, uint sm, uint offset, uint32_t system_hz) {",
            name);
    code.indent(4).line("pio_sm_config c = %s_program_get_default_config(offset);", name);
    code.lines(implied);
    divider(setup.speeds());
    if (ChipSpec.of(program.chip()).version() > 0) {
      code.line("if (pio_get_gpio_base(pio) != %d) return false;", config.gpioBase());
    }
    code.line("pio_sm_init(pio, sm, offset, &c);");
    pins(setup);
    code.line("return true;").indent(0).line("}").blank();
  }

  private void divider(List<Clocking.Speed> speeds) {
    if (speeds.isEmpty()) {
      code.line("(void) system_hz; // Any will do.");
      return;
    }
    String chain = "";
    for (Clocking.Speed speed : speeds) {
      code.line("%sif (system_hz == %du) %s", chain, speed.systemHz(), setDivider(speed.divider()));
      chain = "else ";
    }
    code.line("else return false;");
  }

  private void pins(Setup setup) {
    if (setup.mapped() >>> Integer.SIZE != 0) {
      code.line("pio_sm_set_pins_with_mask64(pio, sm, 0, 0x%xull);", setup.mapped());
    } else if (setup.mapped() != 0) {
      code.line("pio_sm_set_pins_with_mask(pio, sm, 0, 0x%xu);", setup.mapped());
    }
    for (long pins : List.of(setup.outputs(), setup.released())) {
      for (PinGroup run : runs(pins)) {
        code.line(
            "pio_sm_set_consecutive_pindirs(pio, sm, %d, %d, %b);",
            run.base(), run.count(), pins == setup.outputs());
      }
    }
    PinUse.gpios(setup.mapped()).forEach(gpio -> code.line("pio_gpio_init(pio, %d);", gpio));
    if (ChipSpec.of(program.chip()).version() > 0 && setup.inputs() != 0) {
      code.comment("An RP2350 reads a pin only once it has a function.");
      for (PinGroup run : runs(setup.inputs())) {
        code.line(
                "for (uint gpio = %d; gpio < %d && gpio < NUM_BANK0_GPIOS; gpio++) {",
                run.base(), run.base() + run.count())
            .line("    if (gpio_get_function(gpio) == GPIO_FUNC_NULL) pio_gpio_init(pio, gpio);")
            .line("}");
      }
    }
  }

  private static List<PinGroup> runs(long mask) {
    List<PinGroup> runs = new ArrayList<>();
    long rest = mask;
    while (rest != 0) {
      int first = Long.numberOfTrailingZeros(rest);
      int count = Long.numberOfTrailingZeros(~(rest >>> first));
      runs.add(new PinGroup(first, count));
      rest &= -1L << (first + count);
    }
    return runs;
  }

  private boolean declares(Setting setting) {
    return program.declared().contains(setting);
  }

  @FormatMethod
  private void set(Setting setting, String call, Object... args) {
    List<String> function = program.leavesToHost(setting) ? implied : declared;
    function.add("sm_config_set_" + String.format(Locale.ROOT, call, args) + ";");
  }
}
