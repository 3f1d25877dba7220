/** Writes a program's Java classes: its constants, and its harness. Only this knows JavaPoet. */
@NullMarked
package dev.piolet.processor.emit.java;

import org.jspecify.annotations.NullMarked;
