package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the instruction after which the program goes on at {@link WrapTarget}, at no cost, unless
 * it jumps. By default that is the last instruction.
 *
 * <p>In pioasm: {@code .wrap} below the instruction.
 *
 * <pre>{@code
 * @Nop @Wrap
 * void last();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Wrap {}
