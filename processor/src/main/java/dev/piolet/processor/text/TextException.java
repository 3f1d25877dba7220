package dev.piolet.processor.text;

import dev.piolet.processor.diagnostic.Tag;
import java.util.Locale;

/** A fault that ends the reading of one line or value or, if it is a limit, of the whole text. */
final class TextException extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Tag tag;
  final transient TextPosition position;
  final String reason;

  TextException(Tag tag, TextPosition position, String reason) {
    super(reason, null, false, false);
    this.tag = tag;
    this.position = position;
    this.reason = reason;
  }

  static TextException syntax(TextPosition position, String reason) {
    return new TextException(Tag.SYNTAX, position, reason);
  }

  static TextException limit(TextPosition position, int limit, String what) {
    return new TextException(
        Tag.LIMIT, position, String.format(Locale.ROOT, "the limit is %,d %s", limit, what));
  }
}
