package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Does nothing for one cycle, as a carrier for side-set or a delay. It is encoded as {@code mov y,
 * y}.
 *
 * <p>In pioasm: {@code nop}.
 *
 * <pre>{@code
 * @Nop @SideSet(0) @Delay(2)
 * void low();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Nop {}
