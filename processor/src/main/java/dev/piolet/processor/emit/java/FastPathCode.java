package dev.piolet.processor.emit.java;

import dev.piolet.Condition;
import dev.piolet.isa.ChipSpec;
import dev.piolet.isa.Operation;
import dev.piolet.isa.ProgramImage;
import dev.piolet.processor.model.ControlFlow;
import dev.piolet.processor.model.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * The body of a harness's specialised method: a loop with a case for each place where paths meet.
 * An instruction with only one way in is written out right there, so most jumps become an {@code
 * if}. {@code dev.piolet.sim.FastPath} has the rules that the code works under.
 */
final class FastPathCode {
  /** The fields of FastPath that become locals, and those among them that are never written. */
  private static final List<String> STATE =
      List.of(
          "x",
          "y",
          "osr",
          "outCount",
          "isr",
          "inCount",
          "pins",
          "dirs",
          "irq",
          "tx",
          "txHead",
          "txTail",
          "rx",
          "rxTail",
          "writes");

  private static final List<String> READ_ONLY = List.of("tx", "txTail", "rx");

  private final Program program;
  private final ProgramImage image;
  private final Lines lines = new Lines();
  private final PinCode pins;
  private final InstructionCode instructions;
  private final boolean[] startsCase = new boolean[ChipSpec.MEMORY_SIZE];
  private final int offset;
  private int longestPath;

  private FastPathCode(Program program, ProgramImage image) {
    this.program = program;
    this.image = image;
    this.offset = image.origin().orElse(0);
    this.pins = new PinCode(image, lines);
    this.instructions = new InstructionCode(image, pins, lines);
  }

  static String of(Program program) {
    FastPathCode code = new FastPathCode(program, program.image());
    code.findCases();
    code.writeLoop();
    return code.withLocals();
  }

  private void findCases() {
    int[] waysIn = new int[ChipSpec.MEMORY_SIZE];
    boolean computedJump = false;
    for (int address = 0; address < image.length(); address++) {
      Operation operation = program.step(address).instruction().operation();
      computedJump |= ControlFlow.computesJump(operation);
      for (int next : successors(address, operation)) {
        waysIn[next]++;
        // Every loop needs a case, and so does the place where the interpreter hands back.
        startsCase[next] |= next <= address || !instructions.covers(operation);
      }
    }
    for (int address = 0; address < startsCase.length; address++) {
      startsCase[address] |=
          computedJump || address == 0 || address >= image.length() || waysIn[address] != 1;
    }
  }

  private List<Integer> successors(int address, Operation operation) {
    List<Integer> successors = new ArrayList<>();
    if (operation instanceof Operation.Jmp jmp) {
      successors.add(jmp.target());
      if (jmp.when() == Condition.ALWAYS) {
        return successors;
      }
    }
    successors.add(image.config().next(address));
    return successors;
  }

  private void writeLoop() {
    lines.add("fast:");
    lines.open("while (cycle <= lastStart)");
    lines.open("switch (pc)");
    for (int address = 0; address < image.length(); address++) {
      if (startsCase[address]) {
        lines.open("case " + inMemory(address) + " ->");
        pins.resume(OptionalInt.empty());
        writeFrom(address, 0, false);
        lines.close();
      }
    }
    lines.open("default ->");
    lines.add("break fast;");
    lines.close();
    lines.close();
    lines.close();
  }

  /** Writes an instruction and all that follows only from it. A branch must end in a jump. */
  private void writeFrom(int address, int cyclesBefore, boolean inBranch) {
    Operation operation = program.step(address).instruction().operation();
    int cycles = cyclesBefore + program.step(address).instruction().cycles();
    longestPath = Math.max(longestPath, cycles);
    lines.comment(Javadoc.escape(listing(address)));
    if (!instructions.covers(operation)) {
      lines.add(instructions.handOver(address));
      return;
    }
    instructions.write(address);
    if (ControlFlow.computesJump(operation)) {
      return;
    }
    int next = image.config().next(address);
    if (operation instanceof Operation.Jmp jmp && image.countdownCycles(address) == 0) {
      if (jmp.when() == Condition.ALWAYS) {
        next = jmp.target();
      } else {
        lines.open("if (" + instructions.condition(jmp.when()) + ")");
        OptionalInt standing = pins.standing();
        goTo(jmp.target(), cycles, true);
        pins.resume(standing);
        lines.close();
      }
    }
    goTo(next, cycles, inBranch);
  }

  private void goTo(int address, int cyclesBefore, boolean inBranch) {
    if (!startsCase[address]) {
      writeFrom(address, cyclesBefore, inBranch);
      return;
    }
    lines.add("pc = " + inMemory(address) + ";");
    if (inBranch) {
      lines.add("continue;");
    }
  }

  private String listing(int address) {
    String label = image.label(address);
    String text =
        program.operationText(address)
            + " "
            + program.step(address).instruction().sideAndDelayText();
    return (label.isEmpty() ? "" : label + ": ") + text.strip();
  }

  private int inMemory(int address) {
    return (address + offset) % ChipSpec.MEMORY_SIZE;
  }

  private String withLocals() {
    Lines loads = new Lines();
    Lines stores = new Lines();
    loads.add("int cycle = 0;");
    loads.add("int lastStart = state.cycles - " + longestPath + "; // No case takes longer.");
    loads.add("int pc = state.pc;");
    stores.add("state.cycles = cycle;");
    stores.add("state.pc = pc;");
    for (String name : STATE) {
      if (lines.uses(name)) {
        String type = name.equals("tx") || name.equals("rx") ? "int[] " : "int ";
        loads.add(type + name + " = state." + name + ";");
        if (!READ_ONLY.contains(name)) {
          stores.add("state." + name + " = " + name + ";");
        }
      }
    }
    return loads + "\n" + lines + "\n" + stores;
  }
}
