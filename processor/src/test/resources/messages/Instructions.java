// Faults in single instructions. All of a program's come in one compile.

@PioProgram
interface Operands {
  @Out(to = OSR, bits = 1) void outOsr();
//          ^ error: [Operand] @Out cannot write OSR. Its destination field has codes for PINS, X, Y, NULL, PINDIRS, PC, ISR or EXEC. Only @Mov writes OSR.
  @Out(to = X, bits = 0) void noBits();
//                    ^ error: [Operand] the bit count is 0, but must be 1 to 32: the OSR holds 32 bits, and a shift moves at least one
  @In(from = STATUS, bits = 33) void twoFaults();
//           ^ error: [Operand] @In cannot read STATUS. Its source field has codes for PINS, X, Y, NULL, ISR or OSR. Only @Mov reads STATUS.
//                          ^ error: [Operand] the bit count is 33, but must be 1 to 32: the ISR holds 32 bits, and a shift moves at least one
  @Set(to = PC, value = 32) void setPc();
//          ^ error: [Operand] @Set cannot write PC. Its destination field has codes for PINS, X, Y or PINDIRS. Only @Out or @Mov writes PC.
//                      ^ error: [Operand] the value is 32, but must be 0 to 31: set has five bits for it. A larger number has to come through the OSR or ISR.
  @Mov(to = NULL, from = PC) void movBoth();
//          ^ error: [Operand] @Mov cannot write NULL. Its destination field has codes for PINS, X, Y, PINDIRS, EXEC, PC, ISR or OSR. Only @Out writes NULL.
//                       ^ error: [Operand] @Mov cannot read PC. Its source field has codes for PINS, X, Y, NULL, STATUS, ISR or OSR. No instruction reads PC.
  @Mov(to = X, from = Y, index = 1) void strayIndex();
//                               ^ error: [Operand] an index chooses a register of RX_FIFO, which this @Mov neither reads nor writes
  @Irq(8) void flag();
//     ^ error: [Operand] the IRQ flag is 8, but must be 0 to 7: a block has eight flags
  @Wait(until = LOW, on = PIN, index = 32) void farPin();
//                                     ^ error: [Operand] the pin's index is 32, but must be 0 to 31: it counts from the first input pin, in five bits
  @Wait(until = LOW, on = GPIO, index = -1) void noGpio();
//                                      ^ error: [Operand] the GPIO is -1, but must be 0 to 29: the RP2040 has no other GPIOs
  @Wait(until = LOW, on = GPIO, index = 30) void absentGpio();
//                                      ^ warning: [Chip] GPIO 30 always reads low: the RP2040 has GPIOs 0 to 29
  @Wait(until = LOW, on = PIN, mode = REL) void relativePin();
//                                    ^ error: [Operand] a wait on PIN has no mode REL: only an IRQ flag's number can be relative
  @Word(0x10000) void wide();
//      ^ error: [Operand] the word is 65536, but must be 0 to 65535: it has 16 bits
  @Word(0xa042) @Delay(1) void delayed();
//              ^ error: [Delay] a raw word takes no separate delay: its bits 12 to 8 already hold side-set and delay
  @Word(0x40a1) void reserved();
//      ^ warning: [Instruction] 0x40a1 is a reserved word on the RP2040: no datasheet says what it does there
}

@PioProgram
interface Labels {
  @Jmp(to = "bitloop") void bitLoop();
//          ^ error: [Label] this program has no instruction named "bitloop". Did you mean bitLoop?
  @Jmp(to = "elsewhere") void other();
//          ^ error: [Label] this program has no instruction named "elsewhere". It must be bitLoop or other.
}

@PioProgram
interface NoSideSet {
  @Nop @Delay(31) void longest();
  @Nop @Delay(32) void tooLong();
//            ^ error: [Delay] the delay is 32, but must be 0 to 31: an instruction has five bits for it. Put the rest on a @Nop, or count it off in a loop.
  @Nop @Delay(-1) void negative();
//            ^ error: [Delay] the delay is -1, but must be 0 to 31: an instruction has five bits for it
  @Nop @SideSet(0) void stray();
//              ^ error: [SideSet] stray() side-sets 0, but the program has no side-set pins. Declare how many with @SideSet(1) on the type.
}

@PioProgram
@SideSet(2)
interface TwoSidePins {
  @Nop @SideSet(3) @Delay(7) void largest();
  @Nop @SideSet(4) @Delay(8) void tooLarge();
//              ^ error: [SideSet] the side-set value is 4, but must be 0 to 3: @SideSet(2) declares 2 pins
//                        ^ error: [Delay] the delay is 8, but must be 0 to 7: @SideSet(2) takes 2 of the 5 bits that side-set and delay share. Put the rest on a @Nop, or count it off in a loop.
  @Nop void missing();
//          ^ error: [SideSet] missing() has no side-set value, but under @SideSet(2) every instruction writes the pins. Add @SideSet(0) or another value, or declare @SideSet(value = 2, optional = true).
  @Nop @SideSet(value = 0, optional = true) void misplaced();
//                                    ^ error: [SideSet] optional holds for the whole program, so it belongs to the @SideSet on the type
}

@PioProgram
@SideSet(value = 1, optional = true)
interface OptionalSide {
  @Nop @Delay(8) void tooLong();
//            ^ error: [Delay] the delay is 8, but must be 0 to 7: @SideSet(value = 1, optional = true) takes 2 of the 5 bits that side-set and delay share. Put the rest on a @Nop, or count it off in a loop.
}

@PioProgram
interface OnlyOnRp2350 {
// < warning: [Pins] the out pins have no size and mov writes a whole word, so all 32 will be driven. Give @Pins an outCount.
  @Mov(to = PINDIRS, from = X) void directions();
//          ^ error: [Chip] the RP2040 has no mov to PINDIRS: that came with PIO version 1. For an RP2350, declare @PioProgram(chip = RP2350).
  @Mov(to = RX_FIFO, from = ISR) void put();
//          ^ error: [Chip] the RP2040 has no mov to RX_FIFO: that came with PIO version 1. For an RP2350, declare @PioProgram(chip = RP2350).
  @Wait(until = HIGH, on = JMPPIN) void jumpPin();
//                         ^ error: [Chip] the RP2040 has no wait on JMPPIN: that came with PIO version 1. For an RP2350, declare @PioProgram(chip = RP2350).
  @Wait(until = HIGH, on = GPIO, index = 32) void highGpio();
//                                       ^ error: [Chip] the GPIO is 32, but must be 0 to 29: the RP2040 has no other GPIOs
  @Irq(value = 1, mode = NEXT) void neighbour();
//                       ^ error: [Chip] the RP2040 has no IRQ mode NEXT: that came with PIO version 1. For an RP2350, declare @PioProgram(chip = RP2350).
  @Wait(until = HIGH, on = IRQ, mode = PREV) void waitForNeighbour();
//                                     ^ error: [Chip] the RP2040 has no IRQ mode PREV: that came with PIO version 1. For an RP2350, declare @PioProgram(chip = RP2350).
}

@PioProgram(chip = RP1)
interface OnRp1 {
  @Irq(value = 1, mode = PREV) void neighbour();
//                       ^ error: [Chip] the RP1 has no IRQ mode PREV: that came with PIO version 1. For an RP2350, declare @PioProgram(chip = RP2350).
}

@PioProgram(chip = RP2350)
@Fifo(TXPUT)
interface Storage {
  @Mov(to = RX_FIFO, from = X) void wrongSource();
//                          ^ error: [Operand] a mov to RX_FIFO must read ISR, not X: the hardware has no other path
  @Mov(to = RX_FIFO, from = ISR, op = INVERT) void inverted();
//                                    ^ error: [Operand] a mov to RX_FIFO can only copy: its word has no room to invert or reverse
  @Mov(to = RX_FIFO, from = ISR, index = 8) void farIndex();
//                                       ^ error: [Operand] the index is 8, but must be 0 to 3: there are four RX registers
  @Mov(to = RX_FIFO, from = ISR, index = 5) void aliasedIndex();
//                                       ^ warning: [Operand] index 5 means register 1: there are four, and only the low two bits choose
  @Mov(to = OSR, from = RX_FIFO) void wrongMode();
//                      ^ error: [Fifo] a mov from RX_FIFO needs @Fifo(TXGET) or @Fifo(PUTGET), which turn the RX FIFO into registers, but the program has @Fifo(TXPUT)
  @Push void noFifo();
//^ error: [Fifo] there is no RX FIFO to push to: @Fifo(TXPUT) gives its storage away. A push needs @Fifo(TXRX) or @Fifo(RX).
  @Wait(until = HIGH, on = JMPPIN, index = 4) void farOffset();
//                                         ^ error: [Operand] the offset is 4, but must be 0 to 3: it reaches the jump pin and the three after it
}

@PioProgram
interface Slips {
  @Set(to = X, value = -1) void ones();
//                     ^ error: [Operand] the value is -1, but must be 0 to 31: set has five bits for it. For all ones, use @Mov with from = NULL and op = INVERT.
  @Set(to = X, value = Delay.AUTO) void auto();
//                          ^ error: [Operand] the value must be 0 to 31: Delay.AUTO is only for @Delay
  @Jmp(to = "ones()") void call();
//          ^ error: [Label] this program has no instruction named "ones()". Did you mean ones?
}
