/** Errors and warnings, with their tags and places. Drivers decide how to show them. */
@NullMarked
package dev.piolet.processor.diagnostic;

import org.jspecify.annotations.NullMarked;
