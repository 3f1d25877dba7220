/** Addressable LEDs of the WS2812 kind: their datasheet timing, and their colours as bits. */
@NullMarked
package dev.piolet.led;

import org.jspecify.annotations.NullMarked;
