package dev.piolet.processor.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The file that {@code check --html} writes. What it shows is tested in a browser. */
class CheckHtmlTest {
  @TempDir Path folder;

  private Path source(String text) throws IOException {
    return Files.writeString(folder.resolve("in.pio"), text);
  }

  @Test
  void changesNeitherTheOutputNorTheStatus() throws IOException {
    Path broken = source("nop ; @Cycles(2)");
    Path page = folder.resolve("out.html");
    assertThat(Run.piolet("check", broken, "--html", page)).isEqualTo(Run.piolet("check", broken));
    assertThat(Files.readString(page)).startsWith("<!DOCTYPE html>");
  }

  @Test
  void keepsTheOldFileIfThereIsNoProgram() throws IOException {
    Path page = Files.writeString(folder.resolve("out.html"), "old");
    Run run = Run.piolet("check", source("jmp nowhere"), "--html", page);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("out.html was not written");
    assertThat(Files.readString(page)).isEqualTo("old");
  }

  @Test
  void passesOverAProgramWithoutInstructions() throws IOException {
    Path page = folder.resolve("out.html");
    Run run = Run.piolet("check", source(".program none\n.program some\nnop"), "--html", page);
    assertThat(run.status()).isEqualTo(0);
    assertThat(Files.readString(page)).contains("\"title\":\"some\"");
  }

  @ParameterizedTest
  @CsvSource({
    "DIR, it is a directory",
    "DIR/in.pio, would replace the input",
    "DIR/missing/out.html, no such directory",
    "-, needs a file"
  })
  void refusesAPlaceBeforeItStarts(String place, String cause) throws IOException {
    Run run = Run.piolet("check", source("nop"), "--html", place.replace("DIR", folder.toString()));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(run.out()).isEmpty();
  }
}
