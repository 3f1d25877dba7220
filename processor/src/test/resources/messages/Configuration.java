// Faults in what stands on the type.

@PioProgram(origin = 31)
//                   ^ error: [Origin] the origin is 31, but must be 0 to 30: a program of length 2 has to fit in a memory of 32 words
@SideSet(value = 5, optional = true)
//               ^ error: [SideSet] the number of side-set pins is 5, but must be 0 to 4: an instruction has five bits for side-set and delay, and making side-set optional takes one
@ShiftOut(threshold = 0)
//                    ^ error: [Shift] the threshold is 0, but must be 1 to 32: it counts the bits of the 32-bit OSR
@ShiftIn(threshold = 33)
//                   ^ error: [Shift] the threshold is 33, but must be 1 to 32: it counts the bits of the 32-bit ISR
@Fifo(PUTGET)
//    ^ error: [Chip] the RP2040 has no FIFO mode PUTGET: that came with PIO version 1. For an RP2350, declare @PioProgram(chip = RP2350).
@Pins(set = 30, setCount = 6, out = 40, outCount = 33, inCount = 0)
//          ^ error: [Pins] set is 30, but must be 0 to 29: the RP2040 has no other GPIOs
//                         ^ error: [Pins] setCount is 6, but must be 0 to 5: set has five bits of data
//                                  ^ error: [Chip] out is 40, but must be 0 to 29: the RP2040 has no other GPIOs
//                                                 ^ error: [Pins] outCount is 33, but must be 0 to 32: a state machine sees 32 pins
//                                                               ^ error: [Pins] inCount is 0, but must be 1 to 32: a state machine sees 32 pins
@MovStatus(txBelow = 16)
//                   ^ error: [MovStatus] the level is 16, but must be 0 to 15: that is what the RP2040's STATUS_N field holds
interface OutOfRange {
  @Nop @SideSet(1) void first();
  @Nop void second();
}

@PioProgram @Clock(hz = 1000)
//                      ^ error: [Clock] 1 kHz needs a divider of 125000, but it must be 1 to 65536: a system clock of 125 MHz gives 1907.349 Hz to 125 MHz. Run faster, and spend the extra cycles in delays or a counted loop.
interface TooSlow { @Nop void idle(); }

@PioProgram @Clock(hz = 140e6, system = {150_000_000, 125_000_000})
//                      ^ error: [Clock] 140 MHz needs a divider of 0.892857143, but it must be 1 to 65536: a system clock of 125 MHz gives 1907.349 Hz to 125 MHz. If the chip runs faster, say so with @Clock(system = ...).
interface TooFast { @Nop void idle(); }

@PioProgram @Clock(hz = 0)
//                      ^ error: [Clock] hz is 0, but must be a rate that the divider can reach: a system clock of 125 MHz gives 1907.349 Hz to 125 MHz
interface Stopped { @Nop void idle(); }

@PioProgram @Clock(divider = 0.5, system = {125_000_000, 0})
//                           ^ error: [Clock] the divider is 0.5, but must be 1 to 65536: it is a 16.8 fixed-point number, and can only skip system clocks
//                                                       ^ error: [Clock] a system clock is 0, but must be 1 to 10000000000. It is in Hz, such as 125000000.
interface BadDivider { @Nop void idle(); }

@PioProgram @Clock(hz = 1e6, divider = 125)
//                                     ^ error: [Clock] @Clock has both hz and divider, but each follows from the other. Give only one.
interface RateAndDivider { @Nop void idle(); }

@PioProgram @MovStatus(txBelow = 1, rxBelow = 1)
//                                            ^ error: [MovStatus] @MovStatus needs exactly one of txBelow, rxBelow and irq: STATUS tests one thing
interface TwoTests { @Nop void idle(); }

@PioProgram @MovStatus(irq = 8, mode = REL)
//                           ^ error: [Chip] the RP2040 has no STATUS from an IRQ flag: that came with PIO version 1. For an RP2350, declare @PioProgram(chip = RP2350).
//                           ^ error: [MovStatus] the IRQ flag is 8, but must be 0 to 7: a block has eight flags
//                                     ^ error: [MovStatus] STATUS cannot test a flag in mode REL. Its field has codes for ABSOLUTE, PREV or NEXT.
interface FlagStatus { @Nop void idle(); }

@PioProgram @MovStatus(rxBelow = 1, mode = NEXT)
//                                         ^ error: [MovStatus] mode is for irq: a FIFO level is the machine's own
interface LevelWithMode { @Nop void idle(); }

@PioProgram(chip = RP2350) @Fifo(TXGET) @ShiftIn(autopush = true)
//                                                          ^ error: [Fifo] autopush needs an RX FIFO, but FIFO mode TXGET turns that into registers
interface AutopushToRegisters { @Nop void idle(); }

@PioProgram(chip = RP2350) @Pins(set = 15)
interface TwoWindows {
  @Set(to = PINS, value = 1) void low();
  @Wait(until = LOW, on = GPIO, index = 32) void high();
//                                      ^ error: [Pins] a wait is on GPIO 32 and set on GPIO 15, but a block of the RP2350 sees either GPIOs 0 to 31 or 16 to 47
}

@PioProgram(chip = RP1) @Pins(out = 28)
//                                  ^ error: [Pins] out is 28, but must be 0 to 27: the RP1 has no other GPIOs
interface PastRp1 { @Nop void idle(); }

@PioProgram @Clock(hz = 8)
//                      ^ error: [Clock] 8 Hz needs a divider of 15625000, but it must be 1 to 65536: a system clock of 125 MHz gives 1907.349 Hz to 125 MHz. Run faster, and spend the extra cycles in delays or a counted loop. Mind that hz counts Hz, not MHz.
interface RateInMegahertz { @Nop void idle(); }

@PioProgram @Clock(hz = 1000, system = 125)
//                      ^ error: [Clock] 1 kHz needs a divider of 0.125, but it must be 1 to 65536: a system clock of 125 Hz gives 0.001907349 Hz to 125 Hz. A system clock is in Hz, such as 125000000.
interface SystemInMegahertz { @Nop void idle(); }
