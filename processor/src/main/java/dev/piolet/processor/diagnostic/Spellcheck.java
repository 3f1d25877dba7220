package dev.piolet.processor.diagnostic;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one was meant to be. */
public final class Spellcheck {
  private Spellcheck() {}

  /** Returns the nearest known name, if one is near enough to be a slip of the hand. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String typed = simplify(name);
    int bestDistance = Math.min(3, Math.max(1, typed.length() / 3)) + 1;
    Optional<String> best = Optional.empty();
    for (String candidate : known) {
      String other = simplify(candidate);
      if (Math.abs(other.length() - typed.length()) < bestDistance) {
        int distance = distance(typed, other);
        if (distance < bestDistance) {
          bestDistance = distance;
          best = Optional.of(candidate);
        }
      }
    }
    return best;
  }

  /** Returns a sentence that offers the nearest name, after a space, or else nothing. */
  public static String didYouMean(String name, Collection<String> known) {
    return nearest(name, known).map(near -> " Did you mean " + near + "?").orElse("");
  }

  private static String simplify(String name) {
    return name.toLowerCase(Locale.ROOT).replace("_", "").replace("()", "");
  }

  /** Counts insertions, deletions, changes, and swaps of two neighbours. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
