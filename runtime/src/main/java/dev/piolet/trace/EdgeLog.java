package dev.piolet.trace;

import java.util.Arrays;

/**
 * The clocks of one pin's edges, at four bytes each. Only their low halves are kept, in chunks that
 * are never copied; the high half seldom changes, so each change is noted once.
 */
final class EdgeLog {
  private static final int CHUNK_BITS = 13;
  private static final int CHUNK = 1 << CHUNK_BITS;
  private static final int FIRST_CAPACITY = 32;
  private static final long LOW_HALF = 0xffff_ffffL;

  private int[][] chunks = {new int[FIRST_CAPACITY]};
  private int[] current = chunks[0];

  /** Each era has the high half of some clocks, above the index of the first of them. */
  private long[] eras = {0};

  private int eraCount = 1;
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
    if (index == size - 1) {
      return last;
    }
    int low = chunks[index >> CHUNK_BITS][index & (CHUNK - 1)];
    return (eraOf(index) & ~LOW_HALF) | Integer.toUnsignedLong(low);
  }

  void add(long clock) {
    int slot = size & (CHUNK - 1);
    if (slot == current.length || (slot == 0 && size > 0)) {
      makeRoom(slot);
    }
    if (!isInLastEra(clock)) {
      eras = eraCount < eras.length ? eras : Arrays.copyOf(eras, 2 * eraCount);
      eras[eraCount++] = (clock & ~LOW_HALF) | size;
    }
    current[slot] = (int) clock;
    last = clock;
    size++;
  }

  /** Adds edges at rising distances from a clock. */
  void addAll(long base, int[] distances, int count) {
    for (int done = 0; done < count; ) {
      add(base + distances[done++]);
      if (isInLastEra(base + distances[count - 1])) {
        int slot = ((size - 1) & (CHUNK - 1)) + 1;
        int fitting = Math.min(count - done, current.length - slot);
        System.arraycopy(distances, done, current, slot, fitting);
        for (int i = slot; i < slot + fitting; i++) {
          current[i] += (int) base;
        }
        size += fitting;
        done += fitting;
        last = base + distances[done - 1];
      }
    }
  }

  /** Takes back the last edge. The next one is no earlier, so its era can stay. */
  void removeLast() {
    last = size > 1 ? get(size - 2) : -1;
    size--;
  }

  /** Returns the log as it is now. Only the last edge can be taken back, and that is copied. */
  EdgeLog frozen() {
    EdgeLog view = new EdgeLog();
    view.chunks = chunks.clone();
    view.eras = eras;
    view.eraCount = eraCount;
    view.size = size;
    view.last = last;
    return view;
  }

  private boolean isInLastEra(long clock) {
    return (clock ^ eras[eraCount - 1]) >>> Integer.SIZE == 0;
  }

  private long eraOf(int index) {
    int low = 0;
    int high = eraCount - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if ((int) eras[middle] <= index) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return eras[low];
  }

  private void makeRoom(int slot) {
    int chunk = size >> CHUNK_BITS;
    if (chunk == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * chunk);
    }
    current = slot == 0 ? new int[CHUNK] : Arrays.copyOf(current, 2 * slot);
    chunks[chunk] = current;
  }
}
