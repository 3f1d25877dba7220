package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Side-set writes a few pins alongside an instruction, in its first cycle, even if it stalls. On
 * the type this annotation says how many pins; on a method it gives their levels.
 *
 * <p>Side-set and {@link Delay} share five bits of each instruction. Every pin halves the longest
 * delay, and so does {@link #optional}.
 *
 * <p>In pioasm: {@code .side_set 1 opt pindirs} or {@code side 1}.
 *
 * <pre>{@code
 * @PioProgram
 * @SideSet(1)
 * interface Square {
 *   @Nop @SideSet(1) void high();
 *   @Nop @SideSet(0) void low();
 * }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface SideSet {
  /** On the type, the number of pins. On a method, their levels, with the first pin in bit 0. */
  int value();

  /** On the type: instructions may leave the pins alone. This takes one of the five bits. */
  boolean optional() default false;

  /** On the type: side-set writes the pins' directions, not their levels. */
  boolean pindirs() default false;
}
