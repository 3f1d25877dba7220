package dev.piolet;

/** When a {@link Jmp} is taken. */
public enum Condition {
  /** Every time. */
  ALWAYS,
  /** {@code !x}: X is zero. */
  X_ZERO,
  /** {@code x--}: X is not zero. X is decremented either way, so 0 becomes 0xffffffff. */
  X_DEC,
  /** {@code !y}: Y is zero. */
  Y_ZERO,
  /** {@code y--}: Y is not zero. Y is decremented either way, so 0 becomes 0xffffffff. */
  Y_DEC,
  /** {@code x!=y}: X and Y differ. */
  X_NOT_Y,
  /** {@code pin}: the jump pin, {@link Pins#jmp}, is high. */
  PIN_HIGH,
  /**
   * {@code !osre}: fewer bits than {@link ShiftOut#threshold} have left the OSR since it was
   * filled.
   */
  OSR_NOT_EMPTY
}
