package dev.piolet.processor.diagnostic;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MessagesPageTest {
  @Test
  void theManualHasOneRowForEachTag() throws IOException {
    String page = Files.readString(Path.of("../docs/messages.md"));

    var rows = Pattern.compile("(?m)^\\| `\\[(\\w+)\\]`").matcher(page).results();

    assertThat(rows.map(row -> row.group(1)).toList())
        .containsExactlyElementsIn(Arrays.stream(Tag.values()).map(Tag::toString).toList());
  }
}
