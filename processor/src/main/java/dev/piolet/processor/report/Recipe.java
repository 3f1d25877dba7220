package dev.piolet.processor.report;

import dev.piolet.Operand;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.proof.Counterexample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Says in words how a counterexample starts, and what the outside does to it. */
final class Recipe {
  private static final int MOST_LISTED = 8;

  private Recipe() {}

  static String of(Program program, Counterexample example) {
    List<String> start = new ArrayList<>();
    for (Map.Entry<Operand, Integer> register : new TreeMap<>(example.registers()).entrySet()) {
      start.add(register.getKey() + " = " + hex(register.getValue()));
    }
    if (example.phase() != 0) {
      start.add("the divider at phase " + example.phase() + "/256");
    }
    List<String> words = new ArrayList<>();
    List<String> inputs = new ArrayList<>();
    List<String> flags = new ArrayList<>();
    for (Counterexample.Stimulus stimulus : example.stimuli()) {
      String when = stimulus.cycle() == 0 ? "" : " from cycle " + stimulus.cycle();
      if (stimulus instanceof Counterexample.Word word) {
        words.add(hex(word.value()) + when);
      } else if (stimulus instanceof Counterexample.Input input) {
        inputs.add("gpio" + input.gpio() + (input.high() ? " high" : " low") + when);
      } else if (stimulus instanceof Counterexample.Flag flag) {
        String block = flag.block() == 0 ? "" : " of PIO" + flag.block();
        flags.add("IRQ " + flag.flag() + block + (flag.set() ? " set" : " clear") + when);
      }
    }
    return "The run starts at "
        + program.step(example.entry()).name()
        + (start.isEmpty() ? "" : " with " + String.join(", ", start))
        + "."
        + sentence("The host sends", words)
        + sentence("Past the synchroniser, the program reads", inputs)
        + sentence("It finds", flags);
  }

  private static String sentence(String opening, List<String> items) {
    if (items.isEmpty()) {
      return "";
    }
    int listed = Math.min(items.size(), MOST_LISTED);
    String more = listed < items.size() ? " and " + (items.size() - listed) + " more" : "";
    return " " + opening + " " + String.join(", ", items.subList(0, listed)) + more + ".";
  }

  private static String hex(int word) {
    return "0x%08x".formatted(word);
  }
}
