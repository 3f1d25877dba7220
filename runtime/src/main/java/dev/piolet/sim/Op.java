package dev.piolet.sim;

import dev.piolet.isa.Assumption;
import org.jspecify.annotations.Nullable;

/**
 * An instruction as one state machine runs it, with all that its configuration settles worked out.
 * The codes are plain numbers, since a switch on an enum costs two more loads for each instruction.
 */
final class Op {
  static final int JMP = 0;
  static final int JMP_X_ZERO = 1;
  static final int JMP_X_DEC = 2;
  static final int JMP_Y_ZERO = 3;
  static final int JMP_Y_DEC = 4;
  static final int JMP_X_NOT_Y = 5;
  static final int JMP_PIN = 6;
  static final int JMP_OSR_NOT_EMPTY = 7;
  static final int WAIT_PIN = 8;
  static final int WAIT_IRQ = 9;
  static final int IN = 10;
  static final int OUT = 11;
  static final int PUSH = 12;
  static final int PULL = 13;
  static final int PUT = 14;
  static final int GET = 15;
  static final int MOV = 16;
  static final int IRQ_RAISE = 17;
  static final int IRQ_WAIT = 18;
  static final int IRQ_CLEAR = 19;
  static final int SET = 20;
  static final int UNDEFINED = 21;

  static final int PINS = 0;
  static final int X = 1;
  static final int Y = 2;
  static final int NULL = 3;
  static final int PINDIRS = 4;
  static final int PC = 5;
  static final int ISR = 6;
  static final int OSR = 7;
  static final int EXEC = 8;
  static final int STATUS = 9;

  int word;
  int code;
  int from;
  int to;

  /** The jump target, bit count, value to set, RX register, or mask of the pin or flag. */
  int argument;

  /** The level that a wait is for. */
  boolean high;

  /** {@code iffull} or {@code ifempty}. */
  boolean conditional;

  boolean blocking;
  boolean invert;
  boolean reverse;
  int delay;
  int sideMask;
  int sideBits;

  /** The cycles of a turn of the loop that it closes, if that loop only counts; otherwise 0. */
  int turnCycles;

  /** Its address, or {@link dev.piolet.trace.Snapshot#EXEC}. */
  int address;

  /** Why it has no defined effect, if so. */
  String problem = "";

  @Nullable Assumption assumption;
}
