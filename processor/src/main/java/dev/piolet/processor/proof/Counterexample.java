package dev.piolet.processor.proof;

/** A run that breaks a contract. */
public record Counterexample(long fromCycle, long toCycle) {}
