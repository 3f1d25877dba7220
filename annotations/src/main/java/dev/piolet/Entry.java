package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an instruction at which the host may start the state machine. Contracts are proved for runs
 * from every entry, with any X and Y. The first instruction is always one.
 *
 * <p>In pioasm: {@code public start:}.
 *
 * <pre>{@code
 * @Entry @Set(to = X, value = 14)
 * void start();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Entry {}
