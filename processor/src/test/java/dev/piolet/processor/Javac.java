package dev.piolet.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/** Runs javac with the processor, in memory, and loads what it makes. */
public final class Javac {
  /** Every annotation and enum constant, on one line so that a test's line numbers stay true. */
  public static final String IMPORTS =
      Stream.of(
              "Chip",
              "Condition",
              "Edge",
              "IrqAction",
              "IrqMode",
              "Join",
              "LedPart",
              "Level",
              "MovOp",
              "Operand",
              "Shift",
              "WaitSource")
          .map(name -> "import static dev.piolet." + name + ".*; ")
          .collect(joining("", "import dev.piolet.*; ", ""));

  private Javac() {}

  /** Returns a source file of the package {@code demo}. */
  public static JavaFileObject source(String name, String body) {
    return JavaFileObjects.forSourceString("demo." + name, "package demo; " + IMPORTS + body);
  }

  /** Compiles the types of {@code demo/P.java}. */
  public static Compilation compile(String body, String... options) {
    return compile(List.of(source("P", body)), options);
  }

  public static Compilation compile(List<JavaFileObject> sources, String... options) {
    return Compiler.javac()
        .withProcessors(new PioProcessor())
        .withOptions(List.of(options))
        .compile(sources);
  }

  /** Returns the text of a generated source file. */
  public static String generated(Compilation compilation, String className) {
    try {
      return compilation
          .generatedSourceFile(className)
          .orElseThrow()
          .getCharContent(true)
          .toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a file among the test resources. */
  public static String resource(String name) {
    try (InputStream in = Javac.class.getResourceAsStream("/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Loads a class of a compilation, which must have succeeded. */
  public static Loaded load(Compilation compilation, String className) {
    assertThat(compilation).succeeded();
    ClassLoader loader =
        new ClassLoader(Javac.class.getClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            JavaFileObject file =
                compilation
                    .generatedFile(StandardLocation.CLASS_OUTPUT, name.replace('.', '/') + ".class")
                    .orElseThrow(() -> new ClassNotFoundException(name));
            try (InputStream in = file.openInputStream()) {
              byte[] bytes = in.readAllBytes();
              return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
              throw new ClassNotFoundException(name, e);
            }
          }
        };
    try {
      return new Loaded(loader.loadClass(className));
    } catch (ClassNotFoundException e) {
      throw new AssertionError(className + " was not generated", e);
    }
  }

  /** A generated class, with its static members by name. */
  public record Loaded(Class<?> type) {
    public Object constant(String name) {
      try {
        return type.getField(name).get(null);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(name, e);
      }
    }

    public Object call(String name, Object... arguments) {
      Method method =
          Stream.of(type.getMethods())
              .filter(each -> each.getName().equals(name))
              .filter(each -> each.getParameterCount() == arguments.length)
              .findFirst()
              .orElseThrow(() -> new AssertionError("no method " + name));
      try {
        return method.invoke(null, arguments);
      } catch (InvocationTargetException e) {
        throw (RuntimeException) e.getCause();
      } catch (IllegalAccessException e) {
        throw new LinkageError(name, e);
      }
    }

    public int[] words(Object... offset) {
      return (int[]) call("instructions", offset);
    }
  }
}
