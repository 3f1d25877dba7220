package dev.piolet.processor.emit.java;

import dev.piolet.Chip;
import dev.piolet.Join;
import dev.piolet.Operand;
import dev.piolet.isa.ChipSpec;
import dev.piolet.isa.Instruction;
import dev.piolet.isa.Operation;
import dev.piolet.isa.SideSetLayout;
import dev.piolet.processor.model.ControlFlow;
import java.util.Random;

/** The source of random programs that keep running: few of their instructions stall for good. */
final class RandomPrograms {
  private static final double[] DIVIDERS = {
    1, 1, 1, 1.1, 1.4, 1.75, 2, 2.5, 3.5, 4, 15.625, 60000.3
  };

  private final Random random;
  private final Chip chip;
  private final int length;
  private final int firstPin;

  /** A program that writes only one pin is recorded in a way of its own. */
  private final boolean onePin;

  private RandomPrograms(Random random) {
    this.random = random;
    this.chip = pick(Chip.values());
    this.length = 1 + random.nextInt(random.nextBoolean() ? 6 : 20);
    this.firstPin = chip == Chip.RP2350 && random.nextInt(3) == 0 ? 32 : 0;
    this.onePin = random.nextInt(3) == 0;
  }

  /**
   * Returns the declaration of an interface. Its pin groups overlap, so it reads its own writes.
   */
  static String declare(String name, Random random) {
    return new RandomPrograms(random).declare(name);
  }

  private String declare(String name) {
    StringBuilder text = new StringBuilder();
    int origin = random.nextInt(4) == 0 ? random.nextInt(33 - length) : -1;
    text.append("@PioProgram(chip = %s, origin = %s)\n".formatted(chip, origin));
    int sidePins = random.nextInt(onePin ? 2 : 3);
    if (sidePins > 0) {
      text.append(
          "@SideSet(value = %s, optional = %s, pindirs = %s)\n"
              .formatted(sidePins, random.nextBoolean(), random.nextInt(5) == 0));
    }
    text.append(
        "@Pins(sideSet = %s, set = %s, setCount = %s, out = %s, outCount = %s, in = %s, jmp = %s%s)\n"
            .formatted(
                pin(),
                pin(),
                onePin ? 1 : 1 + random.nextInt(3),
                pin(),
                onePin ? 1 : 1 + random.nextInt(6),
                pin(),
                pin(),
                chip == Chip.RP2350 ? ", inCount = " + (1 + random.nextInt(8)) : ""));
    text.append(shift("@ShiftOut", "autopull")).append(shift("@ShiftIn", "autopush"));
    text.append(
        "@Fifo(%s)\n".formatted(random.nextInt(8) == 0 ? pick(Join.TX, Join.RX) : Join.TXRX));
    String status = pick("txBelow", "rxBelow", chip == Chip.RP2350 ? "irq" : "txBelow");
    text.append("@MovStatus(%s = %s)\n".formatted(status, random.nextInt(6)));
    text.append("@Clock(divider = %s)\n".formatted(DIVIDERS[random.nextInt(DIVIDERS.length)]));
    text.append("interface ").append(name).append(" {\n");
    int wrapTarget = random.nextInt(length);
    for (int address = 0; address < length; address++) {
      text.append(address == wrapTarget ? "@WrapTarget " : "");
      text.append(instruction(address)).append(" void at").append(address).append("();\n");
    }
    return text.append("}\n").toString();
  }

  private String instruction(int address) {
    int word = operation(address);
    int shared = random.nextInt(32) & (random.nextBoolean() ? 0x18 : 0x1b);
    Operation operation = Instruction.decode(word, SideSetLayout.NONE).operation();
    boolean loadsX = operation instanceof Operation.Out out && out.to() == Operand.X;
    String assumption = loadsX && random.nextInt(4) == 0 ? "@Assume(min = 1) " : "";
    return assumption + "@Word(0x%04x)".formatted(word | shared << 8);
  }

  private int operation(int address) {
    while (true) {
      int word =
          switch (random.nextInt(16)) {
            case 0 -> 0xa042; // nop
            case 1 -> pick(0x40, 0x80) | Math.max(0, address - random.nextInt(2)); // count-down
            case 2, 3 -> random.nextInt(8) << 5 | random.nextInt(length); // jmp
            case 4 -> 0x2000 | (random.nextInt() & pick(0xe3, 0x03, 0xfb)); // wait
            case 5 -> 0xc000 | (random.nextInt() & pick(0x41, 0x7b)); // irq
            case 6 -> 0x8000 | random.nextInt(8) << 5; // push, pull
            case 7, 8 -> 0x4000 | random.nextInt(32); // in pins
            case 9, 10 -> 0x6000 | random.nextInt(9); // out pins
            default -> pick(2, 3, 5, 7) << 13 | random.nextInt(256); // in, out, mov, set
          };
      Instruction instruction = Instruction.decode(word, SideSetLayout.NONE);
      boolean wild = instruction.executes() || ControlFlow.computesJump(instruction.operation());
      if (ChipSpec.of(chip).has(instruction.operation()) && (!wild || random.nextInt(4) == 0)) {
        return word;
      }
    }
  }

  private String shift(String annotation, String auto) {
    return "%s(direction = %s, %s = %s, threshold = %s)\n"
        .formatted(
            annotation, pick("LEFT", "RIGHT"), auto, random.nextBoolean(), 1 + random.nextInt(32));
  }

  private int pin() {
    return firstPin + (onePin ? 1 : random.nextInt(4));
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
