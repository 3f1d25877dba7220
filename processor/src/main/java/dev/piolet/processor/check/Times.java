package dev.piolet.processor.check;

import dev.piolet.processor.diagnostic.Tag;
import dev.piolet.processor.model.Quantities;

/** A contract's window in nanoseconds. Without an upper bound, {@code max} is infinity. */
record Times(double min, double max) {
  static Times of(Attributes given, String minName, String maxName, Tag tag, Faults faults) {
    double min = time(given.get(minName, Double.class, 0.0), minName, tag, faults);
    Given<Double> upper = given.get(maxName, Double.class, Double.POSITIVE_INFINITY);
    if (upper.value() == Double.POSITIVE_INFINITY) {
      return new Times(min, upper.value());
    }
    int faultsBefore = faults.count();
    double max = time(upper, maxName, tag, faults);
    if (min > max && faults.count() == faultsBefore) {
      faults.error(
          tag,
          upper.position(),
          "@%s has %s %s above %s %s, which no run could meet",
          tag,
          minName,
          Quantities.plain(min),
          maxName,
          Quantities.plain(max));
    }
    return new Times(min, max);
  }

  /** Returns a time, which must be finite and not negative. */
  static double time(Given<Double> ns, String name, Tag tag, Faults faults) {
    if (ns.value() >= 0 && Double.isFinite(ns.value())) {
      return ns.value();
    }
    faults.error(
        tag,
        ns.position(),
        "%s of @%s is %s, but must be a time in nanoseconds, 0 or more",
        name,
        tag,
        Quantities.plain(ns.value()));
    return 0;
  }
}
