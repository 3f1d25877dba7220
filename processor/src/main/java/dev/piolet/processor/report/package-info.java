/** Contracts, their paths and their counterexamples, as the HTML report shows them. */
@NullMarked
package dev.piolet.processor.report;

import org.jspecify.annotations.NullMarked;
