package dev.piolet;

/** How a state machine's FIFO storage is shared out. */
public enum Join {
  /** Four words each way (eight on RP1). */
  TXRX,
  /** All storage for TX, which doubles its depth. There is no RX FIFO. */
  TX,
  /** All storage for RX, which doubles its depth. There is no TX FIFO. */
  RX,
  /** RP2350: the RX storage is four registers that the program writes and the host reads. */
  TXPUT,
  /** RP2350: the RX storage is four registers that the host writes and the program reads. */
  TXGET,
  /** RP2350: the RX storage is four registers for the program's own use. */
  PUTGET
}
