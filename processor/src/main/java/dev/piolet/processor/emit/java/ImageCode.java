package dev.piolet.processor.emit.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.piolet.Chip;
import dev.piolet.Join;
import dev.piolet.Shift;
import dev.piolet.isa.Assumption;
import dev.piolet.isa.Divider;
import dev.piolet.isa.MachineConfig;
import dev.piolet.isa.PinGroup;
import dev.piolet.isa.ProgramImage;
import dev.piolet.isa.ShiftConfig;
import dev.piolet.isa.SideSetLayout;
import dev.piolet.isa.StatusConfig;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Step;
import java.util.ArrayList;
import java.util.List;

/** The statements that build a program's {@link ProgramImage}. They leave defaults unsaid. */
final class ImageCode {
  private final CodeBlock.Builder code = CodeBlock.builder();
  private final ClassName constants;

  private ImageCode(ClassName constants) {
    this.constants = constants;
  }

  static CodeBlock of(Program program, ClassName constants, boolean hasProofs) {
    ImageCode image = new ImageCode(constants);
    image.config(program.config());
    image.image(program, hasProofs);
    return image.code.build();
  }

  private void config(MachineConfig config) {
    code.add("$T config =\n$>$>$T.builder()$>$>", MachineConfig.class, MachineConfig.class);
    code.add("\n.wrap($T.WRAP_TARGET, $T.WRAP)", constants, constants);
    code.add(
        "\n.divider($T.of($T.DIVIDER_INT, $T.DIVIDER_FRAC))", Divider.class, constants, constants);
    number("gpioBase", config.gpioBase());
    SideSetLayout side = config.sideSet();
    if (side.bits() > 0 || side.pindirs()) {
      code.add(
          "\n.sideSet(new $T($L, /* optional= */ $L, /* pindirs= */ $L))",
          SideSetLayout.class,
          side.pins(),
          side.optional(),
          side.pindirs());
    }
    number("sideSetBase", config.sideSetBase());
    pins("setPins", config.setPins(), 0);
    pins("outPins", config.outPins(), 0);
    pins("inPins", config.inPins(), Integer.SIZE);
    number("jmpPin", config.jmpPin());
    shift("shiftOut", "autopull", config.shiftOut());
    shift("shiftIn", "autopush", config.shiftIn());
    if (config.fifo() != Join.TXRX) {
      code.add("\n.fifo($T.$L)", Join.class, config.fifo());
    }
    StatusConfig status = config.status();
    if (status.source() != StatusConfig.NEVER.source() || status.n() != StatusConfig.NEVER.n()) {
      code.add(
          "\n.status(new $T($T.$L, $L))",
          StatusConfig.class,
          StatusConfig.Source.class,
          status.source(),
          status.n());
    }
    code.add("\n.build();$<$<$<$<\n");
  }

  private void number(String setter, int value) {
    if (value != 0) {
      code.add("\n.$L($L)", setter, value);
    }
  }

  private void pins(String setter, PinGroup group, int defaultCount) {
    if (group.base() != 0 || group.count() != defaultCount) {
      code.add("\n.$L($L, $L)", setter, group.base(), group.count());
    }
  }

  private void shift(String setter, String auto, ShiftConfig shift) {
    ShiftConfig usual = ShiftConfig.DEFAULT;
    if (shift.direction() != usual.direction()
        || shift.auto() != usual.auto()
        || shift.threshold() != usual.threshold()) {
      code.add(
          "\n.$L($T.$L, /* $L= */ $L, $L)",
          setter,
          Shift.class,
          shift.direction(),
          auto,
          shift.auto(),
          shift.threshold());
    }
  }

  private void image(Program program, boolean hasProofs) {
    code.add(
        "return $T.builder($S, $T.instructions())$>$>",
        ProgramImage.class,
        program.name(),
        constants);
    code.add("\n.chip($T.$L)", Chip.class, program.chip());
    if (program.loadableOrigin().isPresent()) {
      code.add("\n.origin($T.ORIGIN)", constants);
    }
    code.add("\n.config(config)");
    code.add("\n.systemHz($T.SYSTEM_HZ)", constants);
    code.add("\n.outputs($T.OUTPUT_PINS)", constants);
    List<CodeBlock> labels = new ArrayList<>();
    for (Step step : program.steps()) {
      labels.add(CodeBlock.of("$S", step.label()));
    }
    code.add("\n.labels($L)", CodeBlock.join(labels, ",$W"));
    for (Step step : program.steps()) {
      if (step.assumption().isPresent()) {
        code.add("\n.assume($L, $L)", step.address(), assumption(step.assumption().get()));
      }
    }
    code.add(hasProofs ? "\n.proofs(proofs())" : "");
    code.add("\n.build();$<$<\n");
  }

  private static CodeBlock assumption(Assumption assumption) {
    String range = Constants.decimal(assumption.min()) + ", " + Constants.decimal(assumption.max());
    if (assumption.values().isEmpty() && assumption.targets().isEmpty()) {
      return CodeBlock.of("$T.between($L)", Assumption.class, range);
    }
    return CodeBlock.of(
        "new $T($L, $T.of($L), $T.of($L))",
        Assumption.class,
        range,
        List.class,
        String.join(", ", assumption.values().stream().map(value -> value + "L").toList()),
        List.class,
        String.join(", ", assumption.targets().stream().map(String::valueOf).toList()));
  }
}
