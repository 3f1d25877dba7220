package dev.piolet.processor.check;

import dev.piolet.processor.diagnostic.Position;

/** A value with the place where it was written. */
record Given<T>(T value, Position position) {}
