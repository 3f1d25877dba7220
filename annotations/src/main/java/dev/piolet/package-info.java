/**
 * The vocabulary of PIO programs: instructions, configuration and timing contracts. Start at {@link
 * dev.piolet.PioProgram}. No two enums share a constant, so all can be imported statically.
 */
@NullMarked
package dev.piolet;

import org.jspecify.annotations.NullMarked;
