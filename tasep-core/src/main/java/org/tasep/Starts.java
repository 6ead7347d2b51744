package org.tasep;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Numbers;
import org.tasep.notation.Typed;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;

/** The start sites of the named shapes, and of their text. A ring length of 0 is the line. */
final class Starts {
  /** Sets the stream of the sites apart from that of the rates. Changing it changes every draw. */
  private static final long STREAM = 0x5bd1e995c6a4a793L;

  private Starts() {}

  /** Returns whether a text asks for the steady state. Its sites are then those of a step. */
  static boolean isStationary(String text) {
    return Typed.plain(text).matches("(?s)stationary\\s*:.*");
  }

  /** Returns the sites as a function of the seed, which only a random start asks for. */
  static Function<LongSupplier, long[]> parse(String text, long length) {
    String plain = Typed.plain(Numbers.withSizes("start", text, length, 0, false));
    int colon = plain.indexOf(':');
    String rest = plain.substring(colon + 1).strip();
    String shape = plain.substring(0, Math.max(0, colon)).strip();
    if (shape.equals("random")) {
      if (length == 0) {
        throw invalid(
            text, "needs a ring to draw sites from; on the line, give sites or pattern:01101");
      }
      int particles = count(rest, length);
      return seed -> random(particles, length, seed.getAsLong());
    }
    long[] sites =
        switch (shape) {
          case "step", "stationary" -> step(count(rest, length), length);
          case "flat" -> flat(count(rest, length), length);
          case "pattern" -> pattern(rest, length);
          default -> listed(text, plain, length);
        };
    return seed -> sites;
  }

  static long[] step(int particles, long length) {
    return LongStream.range(0, fitting(particles, length)).toArray();
  }

  static long[] flat(int particles, long length) {
    return LongStream.range(0, fitting(particles, length))
        .map(i -> length > 0 ? i * length / particles : 2 * i)
        .toArray();
  }

  /**
   * Returns a system in its steady state. Where that is one configuration, it is a plain start.
   * Where there are several, {@link Checks#requireOneSteadyState} refuses the questions that need
   * one.
   */
  static ParticleSystem steady(ParticleSystem system) {
    if (!system.isRing()) {
      throw new InvalidInputException(
          "start", "a line has no steady state to start in; use a ring");
    }
    Checks.requireBlocking(system, "a steady state");
    boolean random = system.circulates() && !system.isDeterministic() && system.size() > 1;
    return random
        ? system.withStationaryStart()
        : system.withHolesAheadOf(new GapWeights(system).slowest());
  }

  /** Floyd's method gives each set of sites the same chance. */
  private static long[] random(int particles, long length, long seed) {
    SplitMix64 random = new SplitMix64(seed ^ STREAM);
    Set<Long> sites = new HashSet<>();
    for (long last = length - particles; last < length; last++) {
      if (!sites.add(Long.remainderUnsigned(random.nextLong(), last + 1))) {
        sites.add(last);
      }
    }
    return sites.stream().mapToLong(Long::longValue).sorted().toArray();
  }

  private static long[] pattern(String text, long length) {
    String digits = Typed.bare(text).replaceAll("[\\s,]", "");
    if (!digits.matches("0*+1[01]*+")) {
      throw invalid(
          "pattern:" + text,
          "is no pattern; write 1 for each particle and 0 for each empty site, like pattern:01101");
    }
    if (length > 0 && digits.length() > length) {
      throw invalid(
          "pattern:" + text,
          "has "
              + digits.length()
              + " sites, and the ring only "
              + length
              + "; shorten it, or use a longer ring");
    }
    return LongStream.range(0, digits.length())
        .filter(site -> digits.charAt((int) site) == '1')
        .toArray();
  }

  private static long[] listed(String text, String plain, long length) {
    if (!plain.isEmpty() && Character.isLetter(plain.charAt(0))) {
      throw invalid(
          text,
          "is not known; give sites like 0,1,5, or step:P, flat:P, random:P, stationary:P or pattern:01101");
    }
    boolean occupation =
        plain.matches("0[01]{2,}+") ? plain.contains("1") : plain.matches("(?=.{5})10*+1[01]*+");
    if (occupation || (length > 2 && plain.length() == length && plain.matches("1[01]*+"))) {
      throw invalid(
          text,
          "is ambiguous; write pattern: before it for one digit on each site, or + for one particle on that site");
    }
    long[] sites = Numbers.parseList("start", plain).stream().mapToLong(Starts::whole).toArray();
    if (sites.length > 2 && Arrays.stream(sites).allMatch(site -> site == 0 || site == 1)) {
      throw invalid(
          text, "repeats sites; if it says which sites are occupied, write pattern: before it");
    }
    return sites;
  }

  private static long whole(BigFraction site) {
    if (!site.getDenominator().abs().equals(BigInteger.ONE)) {
      throw invalid(
          Numbers.format(site), "is not a whole number; give one, or a formula like round(L/3)");
    }
    if (site.getNumerator().bitLength() >= Long.SIZE - 1) {
      throw invalid(Numbers.format(site), "is too large; give a smaller number");
    }
    return site.longValue();
  }

  private static int count(String text, long length) {
    return fitting(whole(Numbers.parse("start", text)), length);
  }

  private static int fitting(long particles, long length) {
    if (length > 0 && particles > length) {
      throw new InvalidInputException(
          "start",
          particles
              + " particles do not fit on a ring of "
              + length
              + " sites; use fewer, or a longer ring");
    }
    return (int) Checks.within("start", particles, 1, Checks.MOST_PARTICLES);
  }

  private static InvalidInputException invalid(String text, String problem) {
    return new InvalidInputException("start", Typed.quoted(text) + " " + problem);
  }
}
