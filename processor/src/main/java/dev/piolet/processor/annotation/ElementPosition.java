package dev.piolet.processor.annotation;

import dev.piolet.processor.diagnostic.Position;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * A place in Java source: an element, one of its annotations, or a value in that.
 *
 * @param repetition which of several like annotations is meant, or an empty string. Compilers put a
 *     message about a repeated annotation on the element, so the text has to say.
 */
record ElementPosition(
    Element element,
    @Nullable AnnotationMirror annotation,
    @Nullable AnnotationValue value,
    String repetition)
    implements Position {

  static ElementPosition of(Element element) {
    return new ElementPosition(element, null, null, "");
  }

  ElementPosition at(AnnotationValue inner) {
    return new ElementPosition(element, annotation, inner, repetition);
  }

  @Override
  public String describe() {
    return annotation == null
        ? element.getSimpleName().toString()
        : "@"
            + annotation.getAnnotationType().asElement().getSimpleName()
            + " on "
            + element.getSimpleName();
  }
}
