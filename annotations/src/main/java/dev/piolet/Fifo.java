package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Shares out the FIFO storage. A program that only sends or only receives can double its depth,
 * which gives the host more time. Blocking on a FIFO that was given away stalls for ever.
 *
 * <p>In pioasm: {@code .fifo tx}.
 *
 * <pre>{@code
 * @Fifo(TX)
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Fifo {
  /** The arrangement. */
  Join value();
}
