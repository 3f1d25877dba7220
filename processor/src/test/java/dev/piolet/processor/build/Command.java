package dev.piolet.processor.build;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program that has run in a folder of its own, with all that it printed. */
record Command(int status, String output) {
  /** Runs a program. An argument that is a list stands for its elements. */
  static Command run(Path folder, Object... arguments) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>();
    for (Object argument : arguments) {
      List<?> parts = argument instanceof List<?> list ? list : List.of(argument);
      parts.forEach(part -> words.add(part.toString()));
    }
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    // These runs are too short to earn back the optimising compiler.
    builder.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
    Process process = builder.redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Command(process.waitFor(), output);
  }

  /** Returns a tool of the JDK that runs the tests. */
  static Path jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name);
  }

  /** Writes a file, and the folders above it. */
  static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Returns the output of a run that must have succeeded. */
  String succeeded() {
    assertWithMessage(output).that(status).isEqualTo(0);
    return output;
  }

  /** Returns the output of a run that must have failed. */
  String failed() {
    assertWithMessage(output).that(status).isNotEqualTo(0);
    return output;
  }
}
