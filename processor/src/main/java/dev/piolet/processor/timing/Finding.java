package dev.piolet.processor.timing;

import dev.piolet.processor.proof.Verdict;
import dev.piolet.processor.timing.duty.Duty;
import dev.piolet.processor.timing.graph.Move;
import dev.piolet.processor.timing.span.Tally;
import dev.piolet.processor.timing.span.Walk;
import dev.piolet.processor.timing.witness.Witness;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one duty.
 *
 * @param walk the times of its span, if it has one and they were found
 * @param suspects the tallies that are not allowed
 * @param move the move that is forbidden or hazardous
 * @param witness the run that shows the fault; with one, the duty is broken
 */
record Finding(
    Duty duty,
    Kind kind,
    @Nullable Walk walk,
    List<Tally> suspects,
    @Nullable Move move,
    @Nullable Witness witness) {

  enum Kind {
    HOLDS,
    /** The span may end after a time that is not allowed. */
    WRONG_TIME,
    /** The span may never end. */
    ENDLESS,
    /** A forbidden move may be made. */
    FORBIDDEN,
    /** A run may do something after which nothing is known. */
    HAZARD,
    /** No run gets to what the duty is about. */
    UNREACHED,
    OVER_BUDGET
  }

  static Finding of(Duty duty, Kind kind) {
    return new Finding(duty, kind, null, List.of(), null, null);
  }

  Finding about(Move newMove) {
    return new Finding(duty, kind, walk, suspects, newMove, witness);
  }

  Finding shownBy(Witness newWitness) {
    return new Finding(duty, kind, walk, suspects, move, newWitness);
  }

  Verdict verdict() {
    if (kind == Kind.HOLDS) {
      return Verdict.PROVED;
    }
    return witness == null ? Verdict.UNDECIDED : Verdict.BROKEN;
  }
}
