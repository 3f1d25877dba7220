/** The annotation processor: the thin driver that runs Piolet inside a Java compiler. */
@NullMarked
package dev.piolet.processor;

import org.jspecify.annotations.NullMarked;
