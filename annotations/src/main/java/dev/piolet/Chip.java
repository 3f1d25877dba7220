package dev.piolet;

/** The chip that a program is for. It sets the instruction set, the FIFO depth and the GPIOs. */
public enum Chip {
  /** PIO version 0: two blocks, 30 GPIOs, 125 MHz by default. */
  RP2040,
  /** PIO version 1: three blocks, each seeing 32 of up to 48 GPIOs, 150 MHz by default. */
  RP2350,
  /** The I/O chip of the Raspberry Pi 5: version 0 with FIFOs twice as deep, 28 GPIOs, 200 MHz. */
  RP1
}
