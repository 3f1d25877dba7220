package dev.piolet.processor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** Writes results so that a failed run leaves every existing file as it was. */
final class Output {
  private Output() {}

  /** Writes a file, or to {@code out} for {@code -}. */
  static void write(Path file, String content, PrintWriter out) {
    writeAll(Map.of(file, content), out);
  }

  /** Writes all files beside their places first, and only then moves them there. */
  static void writeAll(Map<Path, String> files, PrintWriter out) {
    Map<Path, Path> targets = new LinkedHashMap<>();
    try {
      files.forEach((file, content) -> stage(file, content, out, targets));
      targets.forEach(Output::move);
    } finally {
      targets.keySet().forEach(staged -> staged.toFile().delete());
    }
  }

  /** Refuses a file that is sure to fail, so that no long work is done for it. */
  static void checkPlace(Path file) {
    if (Files.isDirectory(file)) {
      throw Failure.wrongCall("cannot write " + file + ": it is a directory");
    }
    if (!Files.isDirectory(file.resolveSibling("."))) {
      throw Failure.wrongCall("cannot write " + file + ": no such directory");
    }
  }

  /** Refuses to write a result over the file that it came from. */
  static void checkDiffers(Path input, Path output) {
    try {
      if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(input, output)) {
        throw Failure.wrongCall("the output would replace the input, " + input);
      }
    } catch (IOException e) {
      throw Failure.cannot("write", output, e);
    }
  }

  private static void stage(Path file, String content, PrintWriter out, Map<Path, Path> targets) {
    try {
      if (file.toString().equals("-") || file.toString().equals("/dev/stdout")) {
        out.print(content);
      } else if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe must not be replaced.
        Files.write(file, content.getBytes(UTF_8), StandardOpenOption.WRITE);
      } else if (Files.exists(file) && !Files.isWritable(file)) {
        // Moving another file over it would succeed.
        throw new AccessDeniedException(file.toString());
      } else {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path staged = target.resolveSibling(".piolet-" + UUID.randomUUID());
        targets.put(staged, target);
        Files.write(staged, content.getBytes(UTF_8), StandardOpenOption.CREATE_NEW);
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(staged, Files.getPosixFilePermissions(target));
        }
      }
    } catch (IOException e) {
      throw Failure.cannot("write", file, e);
    }
  }

  private static void move(Path staged, Path target) {
    try {
      Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw Failure.cannot("write", target, e);
    }
  }
}
