package dev.piolet.processor.timing.witness;

import dev.piolet.processor.timing.graph.Fact;
import dev.piolet.processor.timing.graph.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Values for a run's variables that make its facts true. A variable that may be anything is 0. */
final class Solution {
  private enum Truth {
    TRUE,
    FALSE,
    OPEN
  }

  private static final int MAX_GUESSES = 4096;

  private final Map<Integer, Integer> literals = new HashMap<>();
  private final boolean prefersOnes;
  private int guesses;

  private Solution(boolean prefersOnes) {
    this.prefersOnes = prefersOnes;
  }

  /** Meets one condition after another and never goes back, so it may miss a solution. */
  static Optional<Solution> of(Run run) {
    List<Fact> facts = run.legs().stream().flatMap(leg -> leg.facts().stream()).toList();
    for (boolean prefersOnes : List.of(false, true)) {
      Solution solution = new Solution(prefersOnes);
      if (solution.solve(facts)) {
        return Optional.of(solution);
      }
    }
    return Optional.empty();
  }

  int valueOf(Word word) {
    return (int) resolve(word, false);
  }

  private boolean solve(List<Fact> facts) {
    List<Fact> conditions = new ArrayList<>();
    for (Fact fact : facts) {
      if (fact instanceof Fact.Equal equal) {
        literals.put(equal.variable(), equal.literal());
      } else if (fact instanceof Fact.InRange) {
        // A later range is narrower than an earlier one on the same word, so it goes first.
        conditions.add(0, fact);
      } else if (fact instanceof Fact.Different) {
        conditions.add(fact);
      }
    }
    for (Fact condition : conditions) {
      guesses = 0;
      if (!satisfy(condition)) {
        return false;
      }
    }
    return true;
  }

  private boolean satisfy(Fact condition) {
    Truth truth = truth(condition);
    if (truth != Truth.OPEN || guesses++ > MAX_GUESSES) {
      return truth == Truth.TRUE;
    }
    int variable = openVariable(condition);
    int first = prefersOnes ? Word.TRUE : Word.FALSE;
    for (int value : List.of(first, first ^ 1)) {
      literals.put(variable, value);
      if (satisfy(condition)) {
        return true;
      }
    }
    literals.remove(variable);
    return false;
  }

  private Truth truth(Fact condition) {
    if (condition instanceof Fact.InRange inRange) {
      Word word = inRange.word();
      long least = resolve(word, false);
      long most = resolve(word, true);
      if (most < word.range().min() || least > word.range().max()) {
        return Truth.FALSE;
      }
      return word.range().contains(least) && word.range().contains(most) ? Truth.TRUE : Truth.OPEN;
    }
    Fact.Different different = (Fact.Different) condition;
    Truth truth = Truth.FALSE;
    for (int index = 0; index < Word.SIZE; index++) {
      int one = resolve(different.one().bit(index));
      int other = resolve(different.other().bit(index));
      if (one == (other ^ 1)) {
        return Truth.TRUE;
      }
      truth = one == other ? truth : Truth.OPEN;
    }
    return truth;
  }

  /** Returns the highest variable of a condition that has no value yet. */
  private int openVariable(Fact condition) {
    List<Word> words =
        condition instanceof Fact.Different different
            ? List.of(different.one(), different.other())
            : List.of(((Fact.InRange) condition).word());
    for (int index = Word.SIZE - 1; ; index--) {
      for (Word word : words) {
        int literal = resolve(word.bit(index));
        if (!Word.isKnown(literal)) {
          return literal >> 1;
        }
      }
    }
  }

  /** Returns a word's value with all its open bits set, or with all open variables at 0. */
  private long resolve(Word word, boolean open) {
    long value = 0;
    for (int index = 0; index < Word.SIZE; index++) {
      int literal = resolve(word.bit(index));
      value |= (Word.isKnown(literal) ? literal == Word.TRUE : open) ? 1L << index : 0;
    }
    return value;
  }

  private int resolve(int literal) {
    int resolved = literal;
    for (Integer value; (value = literals.get(resolved >> 1)) != null; ) {
      resolved = value ^ (resolved & 1);
    }
    return resolved;
  }
}
