/**
 * Reads pioasm's language, with Piolet's annotations in its comments, into drafts. Start at {@link
 * dev.piolet.processor.text.PioText}.
 */
@NullMarked
package dev.piolet.processor.text;

import org.jspecify.annotations.NullMarked;
