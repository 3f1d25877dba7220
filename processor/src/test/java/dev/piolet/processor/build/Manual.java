package dev.piolet.processor.build;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;

/** Takes examples from the manual, so that tests build what users would paste. */
final class Manual {
  private Manual() {}

  /** Returns a page's first code block in a language that has some text in it. */
  static String block(String page, String language, String text) throws IOException {
    return Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$")
        .matcher(Files.readString(Artifacts.ROOT.resolve(page)))
        .results()
        .filter(block -> block.group(1).equals(language) && block.group(2).contains(text))
        .map(block -> block.group(2))
        .findFirst()
        .orElseThrow(
            () -> new AssertionError(page + " has no " + language + " block with " + text));
  }
}
