package dev.piolet.processor.build;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Builds with the manual's Gradle snippet, where a Gradle is installed. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it links folders")
class GradleIT {
  /** Debian's Gradle is older than Java 17, and than the configuration annotationProcessor. */
  private static final String PREAMBLE =
      """
      apply plugin: 'java'
      tasks.withType(JavaCompile) { options.compilerArgs += ['--release', '17'] }
      if (configurations.findByName('annotationProcessor') == null) {
          configurations { annotationProcessor }
          compileJava.options.annotationProcessorPath = configurations.annotationProcessor
      }
      """;

  @TempDir Path folder;

  @AfterEach
  void unlink() throws IOException {
    Artifacts.unshare(folder.resolve("m2"));
  }

  @Test
  void theSnippetCompilesAFileAndATestOfItsHarness() throws Exception {
    Optional<Path> gradle =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(directory -> Path.of(directory, "gradle"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(gradle.isPresent(), "Gradle is not installed");
    Path repository = folder.resolve("m2");
    Artifacts.shareOthers(Path.of(System.getProperty("maven.repository")), repository);
    Artifacts.installIn(repository);
    Path project = folder.resolve("blink");
    Command.write(
        project.resolve("build.gradle"),
        PREAMBLE + Manual.block("docs/build.md", "groovy", "annotationProcessor"));
    Command.write(project.resolve("src/main/pio/blink.pio"), "set pins, 1");
    Command.write(
        project.resolve("src/main/java/Blink.java"),
        "@dev.piolet.PioProgram @dev.piolet.PioFile(\"blink.pio\") interface Blink {}");
    Command.write(
        project.resolve("src/test/java/Use.java"),
        "class Use { long pins = new BlinkHarness().pins(); }");

    Command.run(
            project,
            gradle.get(),
            "--offline",
            "--no-daemon",
            "-g",
            folder.resolve("home"),
            "-Dmaven.repo.local=" + repository,
            "testClasses")
        .succeeded();

    assertThat(Files.exists(project.resolve("build/classes/java/test/Use.class"))).isTrue();
  }
}
