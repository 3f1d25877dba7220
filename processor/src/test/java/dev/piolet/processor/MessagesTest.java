package dev.piolet.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.testing.compile.Compilation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles the files in {@code messages/}. Each expected message stands below its line, as {@code
 * // ^ error: text}, with the caret in its column. No other message may come.
 */
class MessagesTest {
  private static final Pattern EXPECTED =
      Pattern.compile("\\s*//\\s*(\\^|<) (error|warning): (.*)");

  /** A message; a column of 0 stands for one too far left for a comment to mark. */
  record Expected(int line, int column, String kind, String text) {
    boolean matches(Diagnostic<?> actual) {
      return actual.getLineNumber() == line
          && (column == 0 || actual.getColumnNumber() == column)
          && actual.getKind().name().equalsIgnoreCase(kind)
          && actual.getMessage(Locale.ROOT).startsWith(text);
    }
  }

  static List<Expected> expectations(String source) {
    List<Expected> expected = new ArrayList<>();
    List<String> lines = source.lines().toList();
    int subject = 0;
    for (int number = 1; number <= lines.size(); number++) {
      Matcher comment = EXPECTED.matcher(lines.get(number - 1));
      if (comment.matches()) {
        int column = comment.group(1).equals("^") ? comment.start(1) + 1 : 0;
        expected.add(new Expected(subject, column, comment.group(2), comment.group(3)));
      } else {
        subject = number;
      }
    }
    return expected;
  }

  @ParameterizedTest
  @ValueSource(strings = {"Instructions", "Configuration", "Contracts", "Structure", "Warnings"})
  void eachMessageHasItsTextAndPlace(String name) {
    String body = Javac.resource("messages/" + name + ".java");
    Compilation compilation =
        Javac.compile(List.of(Javac.source(name, body)), "-proc:only", "-Xmaxerrs", "999");

    List<Expected> missing = expectations(body);
    assertThat(missing).isNotEmpty();
    List<String> unexpected = new ArrayList<>();
    for (Diagnostic<? extends JavaFileObject> actual : compilation.diagnostics()) {
      missing.stream()
          .filter(expected -> expected.matches(actual))
          .findFirst()
          .ifPresentOrElse(
              missing::remove,
              () -> unexpected.add(actual.getColumnNumber() + " " + actual + "\n"));
    }
    assertWithMessage("unexpected: %s", unexpected).that(missing).isEmpty();
    assertThat(unexpected).isEmpty();
  }
}
