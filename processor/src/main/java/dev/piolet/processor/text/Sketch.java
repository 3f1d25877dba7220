package dev.piolet.processor.text;

import dev.piolet.processor.draft.Note;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.Map;

/** A note whose expressions are still to be worked out, as names may be defined further down. */
final class Sketch {
  private final Class<? extends Annotation> type;
  private final TextPosition position;
  private final Map<String, Note.Value> values = new LinkedHashMap<>();

  Sketch(Class<? extends Annotation> type, TextPosition position) {
    this.type = type;
    this.position = position;
  }

  Sketch with(String attribute, Object content, TextPosition place) {
    values.put(attribute, new Note.Value(content, place));
    return this;
  }

  Sketch with(String attribute, Expression expression) {
    return with(attribute, expression, expression.position());
  }

  /** Returns the note, and enters each of its expressions under its place. */
  Note finish(Scope scope, Map<TextPosition, Expression> expressions) {
    Map<String, Note.Value> finished = new LinkedHashMap<>(values);
    values.forEach(
        (attribute, value) -> {
          if (value.content() instanceof Expression expression) {
            expressions.put(expression.position(), expression);
            finished.put(
                attribute, new Note.Value((long) scope.evaluate(expression), value.position()));
          }
        });
    return new Note(type, position, finished);
  }
}
