package dev.piolet.processor.emit.java;

import com.palantir.javapoet.CodeBlock;
import java.util.List;

/** Builds a doc comment in which the user's names and comments stay plain text. */
final class Javadoc {
  /** Leaves room for the comment's marks and indent within 100 columns. */
  private static final int WIDTH = 90;

  private final StringBuilder text = new StringBuilder();

  /** Returns a comment of one paragraph, which is already in Javadoc's markup. */
  static CodeBlock of(String markup) {
    return new Javadoc().paragraph(markup).build();
  }

  /** Returns text that can end no comment, and start no tag, entity or Unicode escape. */
  static String escape(String plain) {
    StringBuilder safe = new StringBuilder();
    int previous = ' ';
    for (int i = 0; i < plain.length(); i += Character.charCount(previous)) {
      int c = plain.codePointAt(i);
      if (c == '<' || c == '>' || c == '&') {
        safe.append(c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
      } else if (Character.isISOControl(c)) {
        safe.append(' ');
      } else if (c == '@' || c == '\\' || c > '~' || (c == '/' && (previous == '*' || i == 0))) {
        safe.append("&#").append(c).append(';');
      } else {
        safe.append((char) c);
      }
      previous = c;
    }
    return safe.toString();
  }

  /** Returns a name or an instruction in code font. */
  static String code(String plain) {
    String safe = escape(plain);
    boolean literal = safe.equals(plain) && plain.indexOf('{') < 0 && plain.indexOf('}') < 0;
    return literal ? "{@code " + plain + "}" : "<code>" + safe + "</code>";
  }

  /** Puts each doc comment of one line on one line, where JavaPoet spends three. */
  static String joinShortComments(String source) {
    StringBuilder joined = new StringBuilder(source.length());
    int done = 0;
    for (int open = source.indexOf("/**\n"); open >= 0; open = source.indexOf("/**\n", open + 1)) {
      int start = source.indexOf("* ", open + "/**".length()) + "* ".length();
      int end = source.indexOf('\n', start);
      int close = source.indexOf("*/", end);
      if (end - start <= WIDTH && source.substring(end, close).isBlank()) {
        joined.append(source, done, open).append("/** ").append(source, start, end).append(' ');
        done = close;
      }
    }
    return joined.append(source, done, source.length()).toString();
  }

  Javadoc paragraph(String markup) {
    return lines(text.isEmpty() ? markup : "\n<p>" + markup, "");
  }

  Javadoc heading(String title) {
    text.append("\n<h2>").append(title).append("</h2>\n");
    return this;
  }

  /** Adds plain text that keeps its lines and columns. */
  Javadoc preformatted(List<String> lines) {
    if (lines.isEmpty()) {
      return this;
    }
    text.append("\n<pre>\n");
    for (String line : lines) {
      text.append(escape(line.stripTrailing())).append('\n');
    }
    text.append("</pre>\n");
    return this;
  }

  /** Adds a list of plain sentences. */
  Javadoc bullets(List<String> items) {
    text.append("\n<ul>\n");
    for (String item : items) {
      lines("  <li>" + escape(item), "      ");
    }
    text.append("</ul>\n");
    return this;
  }

  /** Adds block tags, each with its name and its text. */
  Javadoc tags(List<String> tags) {
    text.append('\n');
    for (String tag : tags) {
      lines(tag, "    ");
    }
    return this;
  }

  CodeBlock build() {
    return CodeBlock.of("$L", text.toString());
  }

  private Javadoc lines(String markup, String indent) {
    String rest = markup;
    int cut = rest.lastIndexOf(' ', WIDTH);
    while (rest.length() > WIDTH && cut > indent.length()) {
      text.append(rest, 0, cut).append('\n');
      rest = indent + rest.substring(cut + 1);
      cut = rest.lastIndexOf(' ', WIDTH);
    }
    text.append(rest).append('\n');
    return this;
  }
}
