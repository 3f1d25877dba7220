package dev.piolet.processor.emit.java;

/** Indented Java statements, as text. It is far cheaper than a JavaPoet block for each. */
final class Lines {
  private final StringBuilder text = new StringBuilder();
  private int depth;

  void add(String line) {
    text.append("  ".repeat(depth)).append(line).append('\n');
  }

  /** Starts a paragraph. */
  void comment(String line) {
    text.append(text.charAt(text.length() - 2) == '{' ? "" : "\n");
    add("// " + line);
  }

  void open(String head) {
    add(head + " {");
    depth++;
  }

  void close() {
    depth--;
    add("}");
  }

  /** Returns whether a statement has this name as a whole word. Comments do not count. */
  boolean uses(String name) {
    for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      int line = text.lastIndexOf("\n", at) + 1;
      if (!Character.isJavaIdentifierPart(text.charAt(at - 1))
          && !Character.isJavaIdentifierPart(text.charAt(at + name.length()))
          && !text.substring(line, at).contains("//")) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
