package org.tasep.route;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.tasep.model.LimitException;
import org.tasep.process.Cost;
import org.tasep.process.Tuning;

/**
 * What the rounds so far have shown of some times. This is the one rule by which the error that is
 * asked of a method falls.
 *
 * @param log2Error the error allowed to each elementary probability
 * @param doublings how often its bits were doubled, since some row could not be told from 0
 * @param firstSeconds the cost of the first round
 * @param leastSeconds what each way has been seen to cost at least; infinite if it has failed
 * @param failure why the first of them failed
 */
record Progress(
    double log2Error,
    int rounds,
    int doublings,
    double firstSeconds,
    double spentSeconds,
    Map<Way, Double> leastSeconds,
    Optional<RuntimeException> failure) {

  /** Only tunes: the bits that the errors of the terms of a row may add up to. */
  static final int SUMMING_BITS = 12;

  /** Only tunes: what is added to the bits that a row lacked. */
  private static final int MARGIN_BITS = 8;

  static Progress start(Setting setting) {
    double log2Error = setting.traits.log2Typical() - setting.bits - SUMMING_BITS;
    return new Progress(log2Error, 0, 0, 0, 0, Map.of(), Optional.empty());
  }

  Progress after(Cost round) {
    double first = rounds == 0 ? round.seconds() : firstSeconds;
    return new Progress(
        log2Error,
        rounds + 1,
        doublings,
        first,
        spentSeconds + round.seconds(),
        leastSeconds,
        failure);
  }

  /** Takes the bits that some row lacked, which are infinite if it could not be told from 0. */
  Progress lacking(double bits) {
    boolean doubles = bits == Double.POSITIVE_INFINITY;
    return new Progress(
        doubles ? 2 * log2Error : log2Error - bits - MARGIN_BITS,
        rounds,
        doublings + (doubles ? 1 : 0),
        firstSeconds,
        spentSeconds,
        leastSeconds,
        failure);
  }

  Progress withLeast(Way way, double seconds, Optional<RuntimeException> reason) {
    Map<Way, Double> least = new EnumMap<>(Way.class);
    least.putAll(leastSeconds);
    least.put(way, seconds);
    return new Progress(
        log2Error, rounds, doublings, firstSeconds, spentSeconds, least, failure.or(() -> reason));
  }

  double leastOf(Way way) {
    return leastSeconds.getOrDefault(way, 0.0);
  }

  /** Returns why no more rounds in floating point are tried, if that is so. */
  Optional<RuntimeException> exhausted() {
    if (doublings > Tuning.MOST_DOUBLINGS) {
      return Optional.of(
          new LimitException(
              "a value is too close to 0 to get its digits, even with errors of 2^"
                  + Math.round(log2Error / 2)));
    }
    return rounds < Tuning.MOST_ROUNDS
        ? Optional.empty()
        : Optional.of(new LimitException("the digits do not settle in " + rounds + " rounds"));
  }
}
