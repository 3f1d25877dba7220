/** The command line: one class for each subcommand, over the same pipeline as the processor's. */
@NullMarked
package dev.piolet.processor.cli;

import org.jspecify.annotations.NullMarked;
