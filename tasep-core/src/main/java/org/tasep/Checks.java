package org.tasep;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;
import org.tasep.model.Aspect;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Method;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Rule;

/** The checks on input, and the limits that they state. */
final class Checks {
  /** The largest ring, number of hops or current. */
  static final long LARGEST = 1_000_000_000;

  static final int MOST_PARTICLES = 1_000_000;

  static final long FARTHEST_SITE = 1_000_000_000_000L;
  static final int HIGHEST_ORDER = 200;
  private static final int MOST_MODES = 100;
  private static final int MOST_TIMES = 100_000;
  private static final int LONGEST_NUMBER_BITS = 1200;

  private Checks() {}

  static long within(String parameter, long value, long least, long most) {
    if (value < least || value > most) {
      throw new InvalidInputException(
          parameter, value + " is out of range; give " + least + " to " + most);
    }
    return value;
  }

  static long site(String parameter, long site, long ringLength) {
    return ringLength > 0
        ? within(parameter, site, 0, ringLength - 1)
        : within(parameter, site, -FARTHEST_SITE, FARTHEST_SITE);
  }

  /**
   * Returns the levels of some start sites. On a ring they count on past the end, so that they
   * rise.
   */
  static long[] start(long[] sites, long ringLength) {
    if (sites.length == 0 || sites.length > MOST_PARTICLES) {
      throw new InvalidInputException(
          "start", sites.length + " sites given; give 1 to " + MOST_PARTICLES);
    }
    long[] levels = new long[sites.length];
    for (int i = 0; i < sites.length; i++) {
      site("start", sites[i], ringLength);
      levels[i] = sites[i] + (sites[i] < sites[0] ? ringLength : 0) - i;
      if (i > 0 && levels[i] < levels[i - 1]) {
        throw new InvalidInputException(
            "start",
            "site "
                + sites[i]
                + " follows "
                + sites[i - 1]
                + "; list distinct sites in increasing order"
                + (ringLength > 0 ? ", or once round the ring" : ""));
      }
    }
    return levels;
  }

  static BigFraction[] rates(List<BigFraction> rates, int particles, Rule rule) {
    if (rates.size() != 1 && rates.size() != particles) {
      throw new InvalidInputException(
          "rates",
          rates.size()
              + " rates for "
              + particles
              + " particles; give one for each, or one for all"
              + (rates.size() > 1 && rates.get(0).signum() == 0
                  ? ", with decimal points, not commas"
                  : ""));
    }
    BigFraction[] checked = new BigFraction[particles];
    for (int i = 0; i < rates.size(); i++) {
      BigFraction rate = normalised("rates", rates.get(i));
      if (rule.discrete() && rate.getNumerator().compareTo(rate.getDenominator()) > 0) {
        throw new InvalidInputException(
            "rates",
            Numbers.format(rate)
                + " is above 1; give probabilities from 0 to 1"
                + (i > 0 && rates.get(i - 1).signum() == 0
                    ? " with decimal points, not commas"
                    : "")
                + ", or use the continuous update");
      }
      checked[i] = rate;
    }
    Arrays.fill(checked, rates.size(), particles, checked[0]);
    return checked;
  }

  /** Returns the times sorted and without repeats. */
  static List<BigFraction> times(ParticleSystem system, Collection<BigFraction> times) {
    if (times.isEmpty() || times.size() > MOST_TIMES) {
      throw new InvalidInputException(
          "time", times.size() + " times given; give 1 to " + MOST_TIMES);
    }
    TreeSet<BigFraction> sorted = new TreeSet<>();
    times.forEach(time -> sorted.add(time("time", system, time)));
    return List.copyOf(sorted);
  }

  static BigFraction time(String parameter, ParticleSystem system, BigFraction given) {
    BigFraction time = normalised(parameter, given);
    if (system.rule().discrete() && !time.getDenominator().equals(BigInteger.ONE)) {
      throw new InvalidInputException(
          parameter,
          Numbers.format(time)
              + " is not a whole number of steps; round it, or use the continuous update");
    }
    if (time.doubleValue() * (system.rule().discrete() ? 1 : system.fastestRate())
        > Rule.MOST_TRIES) {
      throw new InvalidInputException(
          parameter,
          Numbers.format(time)
              + " is too late; a particle may have "
              + Rule.MOST_TRIES
              + " tries at most");
    }
    return time;
  }

  /** Returns the tilts sorted and without repeats. */
  static List<BigFraction> tilts(Collection<BigFraction> tilts) {
    if (tilts.isEmpty() || tilts.size() > MOST_TIMES) {
      throw new InvalidInputException(
          "tilt", tilts.size() + " tilts given; give 1 to " + MOST_TIMES);
    }
    return tilts.stream()
        .map(tilt -> normalised("tilt", tilt.abs()).multiply(tilt.signum()))
        .distinct()
        .sorted()
        .toList();
  }

  static void requireOneSteadyState(ParticleSystem system) {
    boolean stuck = IntStream.range(0, system.size()).filter(system::isStopped).count() > 1;
    if (system.size() > 1 && system.holes() > 0 && (stuck || system.isDeterministic())) {
      throw new InvalidInputException(
          "start",
          "with "
              + (stuck ? "several rates of 0" : "all rates 1")
              + " the ring never forgets its start, so it has no one steady state; give the sites");
    }
  }

  /** Returns a number that is not negative, with both of its parts so. */
  private static BigFraction normalised(String parameter, BigFraction value) {
    if (Math.max(value.getNumerator().bitLength(), value.getDenominator().bitLength())
        > LONGEST_NUMBER_BITS) {
      throw new InvalidInputException(
          parameter,
          "a fraction is too long; use at most " + LONGEST_NUMBER_BITS + " bits in each part");
    }
    if (value.signum() < 0) {
      throw new InvalidInputException(
          parameter, Numbers.format(value) + " is negative; give 0 or more");
    }
    if (value.signum() > 0 && Math.abs(Log2.of(value)) > 101 * Log2.OF_TEN) {
      throw new InvalidInputException(
          parameter, Numbers.format(value) + " is out of range; give 0, or 1e-100 to 1e100");
    }
    return value.getDenominator().signum() < 0
        ? BigFraction.of(value.getNumerator().abs(), value.getDenominator().abs())
        : value;
  }

  /** Returns the index, from 0, of a particle counted from 1. */
  static int particle(ParticleSystem system, int particle) {
    return (int) within("particle", particle, 1, system.size()) - 1;
  }

  /** Returns the site that counted hops leave: the one given, or the last of a ring. */
  static long bond(ParticleSystem system, OptionalLong bond) {
    if (bond.isEmpty() && !system.isRing()) {
      throw new InvalidInputException(
          "bond", "none given; on a line, name the site B whose hops to B+1 make the current");
    }
    return site("bond", bond.orElse(system.length() - 1), system.length());
  }

  static void requireBlocking(ParticleSystem system, String what) {
    if (!system.rule().blocking()) {
      throw new InvalidInputException(
          "update",
          "'vicious' walkers die out, so "
              + what
              + " is undefined; ask for probabilities, tails or configurations");
    }
  }

  static void requireModes(ParticleSystem system, Aspect aspect, int modes) {
    within("modes", modes, 1, MOST_MODES);
    requireBlocking(system, "a relaxation");
    if (!system.isRing()) {
      throw new InvalidInputException("line", "a line has no steady state to relax to; use a ring");
    }
    if (system.isFrozen() || system.fastestRate() == 0 || system.isDeterministic()) {
      throw new InvalidInputException(
          system.isFrozen() ? "start" : "rates",
          "nothing is random on this ring, so it never forgets its start; leave a hole, and give a rate other than 0 or 1");
    }
    if (aspect == Aspect.GAPS && system.size() == 1) {
      throw new InvalidInputException("of", "the gap of one particle never changes; use positions");
    }
  }

  static void requireDigitsOfRecurrence(Request request) {
    if (request.guarantee() == Guarantee.EXACT && request.method() == Method.RECURRENCE) {
      throw new InvalidInputException(
          "method", "'recurrence' gives digits, not fractions or polynomials; use auto");
    }
  }
}
