package dev.piolet.processor.emit.source;

import dev.piolet.PioProgram;
import dev.piolet.isa.Operation;
import dev.piolet.processor.model.Names;
import dev.piolet.processor.model.Program;
import dev.piolet.processor.model.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Chooses the names of an imported program's type and methods. */
public final class JavaNames {
  /** Beside keywords: the methods of Object, and the registers, which formulas name too. */
  private static final Set<String> NOT_FOR_METHODS =
      Set.of(
          "clone",
          "equals",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait",
          "yield",
          "x",
          "y");

  /** Names count as one if they differ only in case, as do their constants and their files. */
  private final Set<String> taken = new HashSet<>();

  /** Returns a type's name that is free in its package, as are those of its generated classes. */
  public String type(String programName) {
    String name = typeLike(programName);
    // An imported constant, such as X or PC, would hide a type of its name.
    boolean clashes = isVisibleType(name) || name.matches("[XY]|[A-Z]\\d*[A-Z][A-Z\\d]*");
    return claim(clashes ? name + "Pio" : name, "", "Program", "Harness");
  }

  /** Returns what a generated class's name starts with, where there is no type to go with it. */
  public String prefix(String programName) {
    return claim(typeLike(programName), "");
  }

  private static String typeLike(String programName) {
    String name = Names.pascalCase(programName);
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "Pio" + name : name;
  }

  /** Returns a name for each instruction: its label, or else what it does. */
  static List<String> methods(Program program) {
    JavaNames names = new JavaNames();
    List<String> methods = new ArrayList<>();
    for (Step step : program.steps()) {
      methods.add(step.labels().isEmpty() ? "" : names.claim(method(step.label()), ""));
    }
    for (Step step : program.steps()) {
      if (step.labels().isEmpty()) {
        methods.set(step.address(), names.claim(method(describe(program, step)), ""));
      }
    }
    return methods;
  }

  /** Returns whether a name would hide a type that annotations or generated code use. */
  private static boolean isVisibleType(String name) {
    return Class.forName(PioProgram.class.getModule(), "dev.piolet." + name) != null
        || Class.forName(Object.class.getModule(), "java.lang." + name) != null;
  }

  private static String describe(Program program, Step step) {
    Operation operation = step.operation();
    if (operation instanceof Operation.Jmp jump) {
      boolean named = jump.target() < program.length();
      return "jmp_" + (named ? program.step(jump.target()).label() : "");
    } else if (operation instanceof Operation.Wait wait) {
      return ("wait_" + wait.on() + "_" + wait.until()).toLowerCase(Locale.ROOT);
    }
    String[] words = program.operationText(step.address()).split("[^a-z]+", 0);
    return operation instanceof Operation.Reserved
        ? "word"
        : String.join("_", Arrays.copyOf(words, Math.min(2, words.length)));
  }

  private static String method(String label) {
    String words = Names.pascalCase(label);
    if (words.isEmpty() || Character.isDigit(words.charAt(0))) {
      return "at" + words;
    }
    String name = Character.toLowerCase(words.charAt(0)) + words.substring(1);
    return SourceVersion.isKeyword(name) || NOT_FOR_METHODS.contains(name) ? "on" + words : name;
  }

  private String claim(String wanted, String... endings) {
    for (int number = 1; ; number++) {
      String name = number == 1 ? wanted : wanted + number;
      List<String> keys =
          Arrays.stream(endings).map(end -> (name + end).toLowerCase(Locale.ROOT)).toList();
      if (keys.stream().noneMatch(taken::contains)) {
        taken.addAll(keys);
        return name;
      }
    }
  }
}
