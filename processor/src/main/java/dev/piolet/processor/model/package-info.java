/** A program that has passed the assembler's checks: its words, configuration and contracts. */
@NullMarked
package dev.piolet.processor.model;

import org.jspecify.annotations.NullMarked;
