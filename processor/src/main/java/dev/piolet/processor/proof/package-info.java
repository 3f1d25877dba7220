/** What the timing analysis found, as plain data for the emitters and the reports. */
@NullMarked
package dev.piolet.processor.proof;

import org.jspecify.annotations.NullMarked;
