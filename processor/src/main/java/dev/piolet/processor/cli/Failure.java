package dev.piolet.processor.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** Ends a command with a one-line message and an exit status. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;

  private Failure(int status, String message) {
    super(message);
    this.status = status;
  }

  static Failure wrongCall(String message) {
    return new Failure(Exit.WRONG_CALL, message);
  }

  static Failure wrongProgram(String message) {
    return new Failure(Exit.WRONG_PROGRAM, message);
  }

  /** Returns a failure such as "cannot read x.pio: permission denied". */
  static Failure cannot(String verb, Object file, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof NoSuchFileException) {
      reason = "no such file or directory";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileAlreadyExistsException inTheWay) {
      reason = inTheWay.getFile() + " is in the way";
    } else if (cause instanceof FileSystemException other && other.getReason() != null) {
      reason = other.getReason();
    }
    boolean isSentence = reason.matches("[A-Z][a-z]+ [a-z/ ]+");
    return wrongCall(
        "cannot "
            + verb
            + " "
            + file
            + ": "
            + (isSentence ? reason.toLowerCase(Locale.ROOT) : reason));
  }
}
