package dev.piolet.processor.text;

import dev.piolet.Level;
import dev.piolet.SideSet;
import dev.piolet.Wait;
import dev.piolet.Word;
import dev.piolet.processor.diagnostic.Tag;
import dev.piolet.processor.draft.Note;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where pioasm takes or refuses a line on other grounds than the annotations would. */
final class PioasmRules {
  private PioasmRules() {}

  /** Brings the notes of one instruction, of which the first is its operation, into line. */
  static void adjust(List<Note> notes, Optional<Note> sideSet) {
    Note operation = notes.get(0);
    if (operation.type() == Wait.class) {
      notes.set(0, withLevel(operation));
    }
    Optional<Note> side = find(notes, SideSet.class);
    boolean required = sideSet.filter(note -> !note.values().containsKey("optional")).isPresent();
    boolean noPins = sideSet.filter(note -> number(note) == 0).isPresent();
    if (required && operation.type() == Word.class) {
      throw fault(operation, ".word cannot have a side value, so it needs .side_set with opt");
    } else if (required && noPins && side.isEmpty()) {
      throw fault(operation, "this needs side 0: .side_set without opt asks for it, even with 0");
    }
  }

  private static Note withLevel(Note wait) {
    Map<String, Note.Value> values = new LinkedHashMap<>(wait.values());
    values.computeIfPresent(
        "until",
        (name, polarity) -> {
          long number = (Long) polarity.content();
          if (number != 0 && number != 1) {
            throw new TextException(
                Tag.OPERAND,
                (TextPosition) polarity.position(),
                "wait takes the polarity 0 or 1, not " + number);
          }
          return new Note.Value(number == 0 ? Level.LOW : Level.HIGH, polarity.position());
        });
    return new Note(wait.type(), wait.position(), values);
  }

  static Optional<Note> find(List<Note> notes, Class<? extends Annotation> type) {
    return notes.stream().filter(note -> note.type() == type).findFirst();
  }

  private static long number(Note note) {
    return (Long) Optional.ofNullable(note.values().get("value")).orElseThrow().content();
  }

  private static TextException fault(Note note, String message) {
    return new TextException(Tag.SIDE_SET, (TextPosition) note.position(), message);
  }
}
