package dev.piolet.processor.emit.java;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import dev.piolet.processor.model.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Gathers a class's constants. Where two would have one name, the later gets a number. */
final class Constants {
  private final List<FieldSpec> fields = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();

  /** Returns {@code BIT_LOOP} for {@code bitLoop}. */
  static String upper(String name) {
    return Names.snakeCase(name).toUpperCase(Locale.ROOT);
  }

  /** Returns a literal, with a large number's digits in threes. */
  static String decimal(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    int first = value < 0 ? 1 : 0;
    for (int at = digits.length() - 3; at > first && Math.abs(value) >= 100_000; at -= 3) {
      digits.insert(at, '_');
    }
    return digits + (value == (int) value ? "" : "L");
  }

  static String hex16(int word) {
    return "0x" + HexFormat.of().toHexDigits((short) word);
  }

  static String hex32(int register) {
    return "0x" + HexFormat.of().toHexDigits(register);
  }

  /** Returns a name that is not in {@code taken}, and adds it there. */
  static String unique(String wanted, Set<String> taken) {
    String legal = NameAllocator.toJavaIdentifier(wanted);
    String name = legal;
    for (int number = 2; !SourceVersion.isName(name) || !taken.add(name); number++) {
      name = legal + "_" + number;
    }
    return name;
  }

  /** Adds an {@code int}, or a {@code long} if the value needs one. */
  void number(String name, long value, String doc) {
    add(value == (int) value ? TypeName.INT : TypeName.LONG, name, decimal(value), doc);
  }

  /** Adds a constant, and returns the name that it got. */
  String add(TypeName type, String wanted, String literal, String doc) {
    String name = unique(wanted, taken);
    fields.add(
        FieldSpec.builder(type, name, PUBLIC, STATIC, FINAL)
            .addJavadoc(Javadoc.of(doc))
            .initializer("$L", literal)
            .build());
    return name;
  }

  List<FieldSpec> fields() {
    return fields;
  }
}
