package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks where the program goes on after {@link Wrap}, at no cost. By default that is the first
 * instruction.
 *
 * <p>In pioasm: {@code .wrap_target} above the instruction.
 *
 * <pre>{@code
 * @WrapTarget @Pull
 * void nextWord();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface WrapTarget {}
