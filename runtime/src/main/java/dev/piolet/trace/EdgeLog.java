package dev.piolet.trace;

import java.util.Arrays;

/** The clocks of one pin's edges. Chunks of a fixed size let it grow without being copied. */
final class EdgeLog {
  private static final int CHUNK_BITS = 12;
  private static final int CHUNK = 1 << CHUNK_BITS;
  private static final int FIRST_CAPACITY = 32;

  private long[][] chunks = {new long[FIRST_CAPACITY]};
  private long[] current = chunks[0];
  private int size;
  private long last = -1;

  int size() {
    return size;
  }

  /** Returns the clock of the last edge, or -1. */
  long last() {
    return last;
  }

  long get(int index) {
    return index == size - 1 ? last : chunks[index >> CHUNK_BITS][index & (CHUNK - 1)];
  }

  void add(long clock) {
    int slot = size & (CHUNK - 1);
    if (slot == current.length || (slot == 0 && size > 0)) {
      makeRoom(slot);
    }
    current[slot] = clock;
    last = clock;
    size++;
  }

  void addAll(long[] clocks, int count) {
    for (int done = 0; done < count; ) {
      add(clocks[done++]);
      int slot = ((size - 1) & (CHUNK - 1)) + 1;
      int fitting = Math.min(count - done, current.length - slot);
      System.arraycopy(clocks, done, current, slot, fitting);
      size += fitting;
      done += fitting;
      last = clocks[done - 1];
    }
  }

  void removeLast() {
    last = size > 1 ? get(size - 2) : -1;
    size--;
  }

  /** Returns the log as it is now. Only the last edge can be taken back, and that is copied. */
  EdgeLog frozen() {
    EdgeLog view = new EdgeLog();
    view.chunks = chunks.clone();
    view.size = size;
    view.last = last;
    return view;
  }

  private void makeRoom(int slot) {
    int chunk = size >> CHUNK_BITS;
    if (chunk == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * chunk);
    }
    current = slot == 0 ? new long[CHUNK] : Arrays.copyOf(current, 2 * slot);
    chunks[chunk] = current;
  }
}
