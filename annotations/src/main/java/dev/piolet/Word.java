package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * An instruction given as its machine word, side-set and delay included. The prover decodes it like
 * any other. Loading relocates it if it is a jump.
 *
 * <p>In pioasm: {@code .word 0xa042}.
 *
 * <pre>{@code
 * @Word(0xa042)
 * void raw();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Word {
  /** The 16-bit word. */
  int value();
}
