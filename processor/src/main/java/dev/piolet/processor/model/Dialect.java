package dev.piolet.processor.model;

/** The language that a program's instructions were written in. Messages answer in the same. */
public enum Dialect {
  /** Annotated methods. What they leave out has its default. */
  JAVA,
  /** pioasm text. What it leaves out is up to the host. */
  TEXT;

  /** Returns a delay as the user would write it. */
  public String delay(int cycles) {
    return this == JAVA ? "@Delay(" + cycles + ")" : "[" + cycles + "]";
  }
}
