/** Warnings: what is legal but probably a mistake, found from control flow alone. */
@NullMarked
package dev.piolet.processor.warn;

import org.jspecify.annotations.NullMarked;
