package dev.piolet.sim;

import java.util.Arrays;
import java.util.List;

/**
 * A FIFO together with the host's buffer behind it: {@code words[head]} to {@code words[tail - 1]}.
 */
final class WordQueue {
  /** Growing needs the old array and the new one at once, and must leave room for the caller. */
  private static final long MAX_WORDS = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 12);

  private final String advice;
  int[] words = new int[16];
  int head;
  int tail;

  WordQueue(String advice) {
    this.advice = advice;
  }

  int size() {
    return tail - head;
  }

  int remove() {
    return words[head++];
  }

  void add(int word) {
    if (tail == words.length) {
      reserve(1);
    }
    words[tail++] = word;
  }

  void addAll(int[] more) {
    reserve(more.length);
    System.arraycopy(more, 0, words, tail, more.length);
    tail += more.length;
  }

  int[] remove(int count) {
    head += count;
    return Arrays.copyOfRange(words, head - count, head);
  }

  List<Integer> slice(int from, int count) {
    Integer[] boxed = new Integer[count];
    Arrays.setAll(boxed, index -> words[from + index]);
    return List.of(boxed);
  }

  /** Makes room for so many more words after the tail. */
  void reserve(int more) {
    if (more <= words.length - tail) {
      return;
    }
    long needed = (long) size() + more;
    if (needed > MAX_WORDS) {
      throw new SimulationException(Text.count(needed, "word") + " would fill the heap. " + advice);
    }
    boolean roomy = needed + size() <= words.length;
    int[] moved = roomy ? words : new int[(int) Math.min(MAX_WORDS, needed + size())];
    System.arraycopy(words, head, moved, 0, size());
    words = moved;
    tail -= head;
    head = 0;
  }
}
