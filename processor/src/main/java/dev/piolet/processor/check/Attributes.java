package dev.piolet.processor.check;

import dev.piolet.processor.diagnostic.Position;
import dev.piolet.processor.diagnostic.Tag;
import dev.piolet.processor.draft.Note;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The attributes of one annotation, by their types. */
record Attributes(Position position, Map<String, Note.Value> values) {
  static Attributes of(Note note) {
    return new Attributes(note.position(), note.values());
  }

  /** Merges all notes of a type, as text and its comments may each give a part. */
  static Optional<Attributes> merge(
      List<Note> notes, Class<? extends Annotation> type, Tag tag, Faults faults) {
    List<Note> matching = all(notes, type);
    if (matching.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Note.Value> merged = new LinkedHashMap<>();
    for (Note note : matching) {
      for (Map.Entry<String, Note.Value> entry : note.values().entrySet()) {
        Note.Value later = entry.getValue();
        Note.Value earlier = merged.putIfAbsent(entry.getKey(), later);
        if (earlier != null && !plain(earlier).equals(plain(later))) {
          faults.error(
              tag,
              later.position(),
              "%s of @%s is %s here, but %s at %s. Give it once.",
              entry.getKey(),
              type.getSimpleName(),
              plain(later),
              plain(earlier),
              earlier.position().describe());
        }
      }
    }
    return Optional.of(new Attributes(matching.get(0).position(), merged));
  }

  static List<Note> all(List<Note> notes, Class<? extends Annotation> type) {
    List<Note> matching = new ArrayList<>();
    for (Note note : notes) {
      if (note.type() == type) {
        matching.add(note);
      }
    }
    return matching;
  }

  private static Object plain(Note.Value value) {
    return value.content() instanceof List<?> items
        ? items.stream().map(item -> plain((Note.Value) item)).toList()
        : value.content();
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** Returns where an attribute stands, or else where the annotation does. */
  Position at(String name) {
    Note.Value value = values.get(name);
    return value == null ? position : value.position();
  }

  /** Returns an attribute that the annotation requires, which readers see to. */
  <T> Given<T> get(String name, Class<T> type) {
    Note.Value value = values.get(name);
    if (value == null) {
      throw new IllegalStateException("the reader let " + name + " be left out");
    }
    return new Given<>(type.cast(value.content()), value.position());
  }

  <T> Given<T> get(String name, Class<T> type, T otherwise) {
    return has(name) ? get(name, type) : new Given<>(otherwise, position);
  }

  Given<Long> number(String name) {
    return get(name, Long.class);
  }

  Given<Long> number(String name, long otherwise) {
    return get(name, Long.class, otherwise);
  }

  boolean flag(String name, boolean otherwise) {
    return get(name, Boolean.class, otherwise).value();
  }

  /** Returns an array's elements, or none if it was left out. */
  <T> List<Given<T>> list(String name, Class<T> type) {
    List<Given<T>> elements = new ArrayList<>();
    Note.Value array = values.get(name);
    if (array != null) {
      for (Object item : (List<?>) array.content()) {
        Note.Value element = (Note.Value) item;
        elements.add(new Given<>(type.cast(element.content()), element.position()));
      }
    }
    return elements;
  }
}
