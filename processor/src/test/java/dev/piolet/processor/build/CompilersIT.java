package dev.piolet.processor.build;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.piolet.processor.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other Java compilers generate what this javac does, and put errors on the same lines. */
class CompilersIT {
  private static final Path JAR = Artifacts.jar("processor", "");
  private static final String QUICK = "-XX:TieredStopAtLevel=1";
  private static final List<String> GOOD =
      List.of("generated/Ws2812", "generated/Mixed", "generated/Timed");
  private static final List<String> BAD =
      List.of("messages/Instructions", "messages/Configuration", "messages/Contracts");

  /** The file, line and tag of a message, as javac and ecj with {@code -Xemacs} both print them. */
  private static final Pattern MESSAGE =
      Pattern.compile("(\\w+\\.java:\\d+): (?:error|warning): \\[\\w+\\]");

  /** What a compiler generated from the good programs, and where it faulted the bad ones. */
  private record Outcome(Map<String, String> sources, List<String> messages) {}

  @TempDir static Path folder;
  private static Outcome reference;

  @BeforeAll
  static void compileWithThisJavac() throws Exception {
    reference =
        compile("reference", javac(Command.jdkTool("javac")), List.of("-Xlint:all", "-Werror"));
    assertThat(reference.sources()).containsKey("Mixed_LaterHarness.java");
    assertThat(reference.messages().size()).isGreaterThan(100);
  }

  @Test
  void ecj() throws Exception {
    Class<?> main = org.eclipse.jdt.internal.compiler.batch.Main.class;
    Path ecj = Path.of(main.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<?> command =
        List.of(
            Command.jdkTool("java"),
            QUICK,
            "-jar",
            ecj,
            "-17",
            "-Xemacs",
            "-maxProblems",
            999,
            "-warn:-unusedImport");

    assertSame(compile("ecj", command, List.of("-failOnWarning")));
  }

  @Test
  void javac25() throws Exception {
    Optional<Path> javac = otherJdk("25");
    assumeTrue(javac.isPresent(), "no JDK 25 stands beside the one that runs the tests");

    assertSame(compile("javac25", javac(javac.get()), List.of("-Xlint:all", "-Werror")));
  }

  private static void assertSame(Outcome other) {
    assertThat(other.sources().keySet()).isEqualTo(reference.sources().keySet());
    reference
        .sources()
        .forEach((name, source) -> assertThat(other.sources().get(name)).isEqualTo(source));
    assertThat(other.messages()).containsExactlyElementsIn(reference.messages());
  }

  private static Optional<Path> otherJdk(String version) throws IOException {
    try (Stream<Path> homes = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      return homes
          .filter(
              home -> home.getFileName().toString().matches(".*(?<![\\d.])" + version + "\\b.*"))
          .map(home -> home.resolve("bin/javac"))
          .filter(Files::isExecutable)
          .findFirst();
    }
  }

  private static List<?> javac(Path javac) {
    return List.of(javac, "-J" + QUICK, "-Xmaxerrs", 999);
  }

  private static Outcome compile(String name, List<?> compiler, List<String> strict)
      throws Exception {
    Path work = Files.createDirectory(folder.resolve(name));
    Path generated = Files.createDirectory(work.resolve("generated"));
    List<?> paths = List.of("-cp", JAR, "-processorpath", JAR, "-d", "classes");
    Command.run(work, compiler, paths, strict, "-s", generated, sources(work, GOOD)).succeeded();
    Map<String, String> sources = new TreeMap<>();
    try (Stream<Path> files = Files.list(generated.resolve("demo"))) {
      for (Path file : files.toList()) {
        sources.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    String errors = Command.run(work, compiler, paths, "-proc:only", sources(work, BAD)).failed();
    return new Outcome(
        sources, MESSAGE.matcher(errors).results().map(each -> each.group()).toList());
  }

  private static List<Path> sources(Path work, List<String> resources) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String resource : resources) {
      String body = Javac.resource(resource + ".java");
      Path file = work.resolve("demo").resolve(Path.of(resource + ".java").getFileName());
      files.add(Command.write(file, "package demo; " + Javac.IMPORTS + body));
    }
    return files;
  }
}
