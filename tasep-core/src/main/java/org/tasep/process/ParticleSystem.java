package org.tasep.process;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Particles on a lattice with their rates and their rule. Immutable; arrays are not copied.
 *
 * <p>Particles count from 0. Positions are <em>levels</em>: the unrolled site minus the index.
 * Levels never decrease along the particles, and neighbours are adjacent when their levels are
 * equal. On a ring an index may be any integer: particle i + P is particle i, one lap and H levels
 * on.
 */
public final class ParticleSystem {
  /** Orders lists of occupied sites as a dictionary does. */
  public static final Comparator<List<Long>> SITE_ORDER =
      (a, b) -> Arrays.compare(a.toArray(new Long[0]), b.toArray(new Long[0]));

  private final Rule rule;
  private final long length;
  private final long[] levels;
  private final BigFraction[] rates;
  private final double fastestRate;
  private final boolean stationary;

  /** 0 until it is needed. */
  private int period;

  /** Creates a system on a ring of this length, or on the line if the length is 0. */
  public ParticleSystem(Rule rule, long length, long[] levels, BigFraction[] rates) {
    this(rule, length, levels, rates, fastest(rates), false);
  }

  private ParticleSystem(
      Rule rule,
      long length,
      long[] levels,
      BigFraction[] rates,
      double fastestRate,
      boolean stationary) {
    this.rule = rule;
    this.length = length;
    this.levels = levels;
    this.rates = rates;
    this.fastestRate = fastestRate;
    this.stationary = stationary;
  }

  private static double fastest(BigFraction[] rates) {
    double fastest = 0;
    for (int i = 0; i < rates.length; i++) {
      fastest =
          i > 0 && rates[i].equals(rates[i - 1])
              ? fastest
              : Math.max(fastest, rates[i].doubleValue());
    }
    return fastest;
  }

  /** Returns whether a rate is exactly 1. */
  public static boolean isOne(BigFraction rate) {
    return rate.getNumerator().equals(rate.getDenominator());
  }

  public ParticleSystem withRates(BigFraction[] others) {
    return new ParticleSystem(rule, length, levels, others, fastest(others), stationary);
  }

  public ParticleSystem withRule(Rule other) {
    return new ParticleSystem(other, length, levels, rates, fastestRate, stationary);
  }

  /** Returns the same particles, started for sure on these levels. */
  public ParticleSystem withLevels(long[] others) {
    return new ParticleSystem(rule, length, others, rates, fastestRate, false);
  }

  /**
   * Returns the same ring, started in its steady state with particle 0 on site 0. Its own levels,
   * all 0, are then only the lowest that a start can have.
   */
  public ParticleSystem withStationaryStart() {
    return new ParticleSystem(rule, length, new long[size()], rates, fastestRate, true);
  }

  /** Returns whether the start is drawn from the steady state. */
  public boolean isStationary() {
    return stationary;
  }

  /**
   * Returns the start in which all holes lie directly ahead of one particle, with particle 0 on
   * site 0.
   */
  public ParticleSystem withHolesAheadOf(int particle) {
    return withLevels(
        IntStream.range(0, size()).mapToLong(i -> i > particle ? holes() : 0).toArray());
  }

  /** Returns this system with each rate of 1 lowered by 2^−bits. */
  public ParticleSystem withCertaintyLess(int bits) {
    BigFraction nearOne =
        BigFraction.ONE.subtract(BigFraction.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(bits)));
    return withRates(
        Arrays.stream(rates).map(rate -> isOne(rate) ? nearOne : rate).toArray(BigFraction[]::new));
  }

  public Dynamics dynamics() {
    return new Dynamics(rule, length, rates());
  }

  public Rule rule() {
    return rule;
  }

  public boolean isRing() {
    return length > 0;
  }

  public long length() {
    return length;
  }

  public int size() {
    return levels.length;
  }

  /** Returns the heap that a query takes: its hops are held by it, its problem and its columns. */
  public double bytesPerQuery() {
    return 900 + 32.0 * levels.length;
  }

  /** Returns H, the number of empty sites of a ring. */
  public long holes() {
    return length - levels.length;
  }

  /** Returns whether this is a full ring with blocking, on which nothing ever moves. */
  public boolean isFrozen() {
    return rule.blocking() && isRing() && holes() == 0;
  }

  /** Returns whether this is a ring with blocking on which all particles go round for ever. */
  public boolean circulates() {
    return isRing()
        && rule.blocking()
        && holes() > 0
        && IntStream.range(0, size()).noneMatch(this::isStopped);
  }

  /** Returns the fewest particles after which the rates and the gaps of a ring repeat. */
  public int period() {
    if (period == 0) {
      period = findPeriod(true);
    }
    return period;
  }

  /**
   * Returns the fewest particles after which the rates repeat round the ring, whatever the gaps.
   */
  public int periodOfRates() {
    return findPeriod(false);
  }

  private int findPeriod(boolean ofGaps) {
    return IntStream.range(1, size())
        .filter(shift -> size() % shift == 0)
        .filter(
            shift ->
                IntStream.range(shift, size())
                    .allMatch(
                        k ->
                            (!ofGaps || gap(k) == gap(k - shift))
                                && rate(k).equals(rate(k - shift))))
        .findFirst()
        .orElse(size());
  }

  /** Returns the index in 0..P−1 of the same particle. */
  public int wrap(int particle) {
    return Math.floorMod(particle, levels.length);
  }

  /** Returns the level at the start. */
  public long level(int particle) {
    return levels[wrap(particle)] + Math.floorDiv(particle, levels.length) * holes();
  }

  /** Returns the unrolled site at the start. */
  public long site(int particle) {
    return level(particle) + particle;
  }

  /** Returns the site of the lattice that a particle is on after these hops. */
  public long siteAfter(int particle, long hops) {
    return isRing() ? Math.floorMod(site(particle) + hops, length) : site(particle) + hops;
  }

  /** Returns the occupied sites after these hops, in increasing order. */
  public List<Long> occupiedAfter(long[] hops) {
    return IntStream.range(0, hops.length).mapToObj(i -> siteAfter(i, hops[i])).sorted().toList();
  }

  public BigFraction rate(int particle) {
    return rates[wrap(particle)];
  }

  /**
   * Returns the time over which the chance that a free particle has not hopped falls by a factor e.
   * It is accurate also for rates that a double cannot tell from 1.
   */
  public double waitOf(int particle) {
    double rate = rate(particle).doubleValue();
    if (!rule.discrete()) {
      return 1 / rate;
    }
    return -1
        / (rate < 0.5
            ? StrictMath.log1p(-rate)
            : StrictMath.log(BigFraction.ONE.subtract(rate(particle)).doubleValue()));
  }

  /** Returns whether nothing ever holds a particle up: it leads a line, or is alone with a hole. */
  public boolean isFree(int particle) {
    return rule.blocking() && (!isLed(particle) || (size() == 1 && holes() > 0));
  }

  /** Returns the largest rate, to rounding. */
  public double fastestRate() {
    return fastestRate;
  }

  public List<BigFraction> rates() {
    return List.of(rates);
  }

  /** Returns whether there is a particle ahead, as there is for all but the leader of a line. */
  public boolean isLed(int particle) {
    return isRing() || particle < levels.length - 1;
  }

  /** Returns the empty sites ahead of a particle at the start; for a leader, more than any use. */
  public long gap(int particle) {
    return isLed(particle) ? level(particle + 1) - level(particle) : Long.MAX_VALUE / 4;
  }

  /** Returns the empty sites ahead of a particle after these hops; negative if it has overtaken. */
  public long gapAfter(int particle, long[] hops) {
    return gap(particle) + hops[wrap(particle + 1)] - hops[wrap(particle)];
  }

  public boolean isStopped(int particle) {
    return rate(particle).signum() == 0;
  }

  /** Returns whether a particle hops whenever it may. */
  public boolean isCertain(int particle) {
    return rule.discrete() && isOne(rate(particle));
  }

  /** Returns whether every particle hops whenever it may, so that there is one history. */
  public boolean isDeterministic() {
    return IntStream.range(0, size()).allMatch(this::isCertain);
  }

  /** Returns how often a particle crosses the bond from this site to the next in these hops. */
  public long crossings(int particle, long hops, long bond) {
    long before = site(particle) - bond - 1;
    return isRing()
        ? Math.floorDiv(before + hops, length) - Math.floorDiv(before, length)
        : before < 0 && before + hops >= 0 ? 1 : 0;
  }
}
