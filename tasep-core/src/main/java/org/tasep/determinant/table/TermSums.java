package org.tasep.determinant.table;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;
import org.tasep.process.Term;
import org.tasep.process.Weight;

/**
 * A term as sums of events over evenly spaced levels, and a count of sure events.
 *
 * <p>Events that are sure or impossible are never read. Particles that are a period of the start
 * apart have one law, so only those of the first period are read.
 */
final class TermSums implements Term.Cases<TermSums> {
  /** An event, with a weight, at so many levels that are a stride apart. */
  record LevelSum(LevelEvent event, long from, long count, long stride, Weight weight) {
    Range range() {
      return new Range(from, from + (count - 1) * stride);
    }

    /** Returns the part within some levels, whose count may be 0. */
    LevelSum within(Range levels) {
      long skipped = Math.max(0, -Math.floorDiv(from - levels.low(), stride));
      long last = Math.min(count - 1, Math.floorDiv(levels.high() - from, stride));
      return last < skipped
          ? new LevelSum(event, from, 0, stride, weight)
          : new LevelSum(
              event, from + skipped * stride, last - skipped + 1, stride, weight.from(skipped));
    }
  }

  private static final Weight PLUS = Weight.constant(1);
  private static final Weight MINUS = Weight.constant(-1);

  final List<LevelSum> sums = new ArrayList<>();
  BigInteger sure = BigInteger.ZERO;
  private final ParticleSystem system;
  private final Reach reach;
  private final int period;
  private final boolean next;

  /**
   * Writes out a term, which must not be joint.
   *
   * @param next whether it is a sum of tails, to be read off the table of the step before
   */
  TermSums(Term term, Reach reach, int period, boolean next) {
    this.period = period;
    this.system = reach.system();
    this.reach = reach;
    this.next = next;
    term.match(this);
  }

  @Override
  public TermSums joint(Term.Joint joint) {
    throw new IllegalArgumentException("a table holds no joint terms");
  }

  @Override
  public TermSums tails(Term.Tails tails) {
    LevelEvent.Kind kind = next ? LevelEvent.Kind.NEXT_TAIL : LevelEvent.Kind.TAIL;
    for (int i = 0; i < tails.from().length; i++) {
      addTails(kind, tails.first() + i, tails.from()[i], tails.to()[i], 1, PLUS);
    }
    return this;
  }

  @Override
  public TermSums weightedTails(Term.WeightedTails tails) {
    addTails(
        LevelEvent.Kind.TAIL,
        tails.particle(),
        tails.from(),
        tails.mostHops(system),
        tails.stride(),
        tails.weight());
    return this;
  }

  @Override
  public TermSums occupation(Term.Occupation site) {
    for (int k = site.first(); k <= site.last(); k++) {
      long hops = site.firstHops(system, k);
      if (hops <= site.to()[k]) {
        addTails(LevelEvent.Kind.TAIL, k, hops, site.to()[k], system.length(), PLUS);
        addTails(LevelEvent.Kind.TAIL, k, hops + 1, site.to()[k] + 1, system.length(), MINUS);
      }
    }
    return this;
  }

  private void addTails(
      LevelEvent.Kind kind, int particle, long fromHops, long toHops, long stride, Weight weight) {
    long certain =
        Math.max(0, Math.floorDiv(Math.min(toHops, reach.least(particle)) - fromHops, stride) + 1);
    sure = certain == 0 ? sure : sure.add(weight.total(certain));
    long start = system.level(particle);
    add(
        kind,
        particle,
        0,
        start + fromHops + certain * stride,
        start + Math.min(toHops, reach.most(particle)),
        stride,
        weight.from(certain));
  }

  private long farthest(int particle) {
    return system.level(particle) + reach.most(particle);
  }

  @Override
  public TermSums gap(Term.Gap gap) {
    int particle = gap.particle();
    long high =
        Math.min(gap.high(), Math.min(farthest(particle), farthest(particle + 1) - gap.width()));
    if (gap.width() == 1 && !system.rule().discrete()) {
      add(LevelEvent.Kind.FREE, particle, 0, gap.low() + 1, high + 1, 1, PLUS);
    } else {
      add(
          LevelEvent.Kind.GAP,
          particle + 1,
          gap.width(),
          gap.low() + gap.width(),
          high + gap.width(),
          1,
          PLUS);
    }
    return this;
  }

  @Override
  public TermSums jam(Term.Jam jam) {
    int rear = jam.particle() - jam.length();
    long start = system.level(rear);
    long high = Math.min(jam.high(), farthest(rear));
    addTails(LevelEvent.Kind.TAIL, rear, jam.low() - start, high - start, 1, PLUS);
    add(
        LevelEvent.Kind.JAM,
        rear,
        jam.length(),
        jam.low() + 1,
        Math.min(high + 1, farthest(jam.particle())),
        1,
        MINUS);
    return this;
  }

  private void add(
      LevelEvent.Kind kind,
      int particle,
      long size,
      long from,
      long to,
      long stride,
      Weight weight) {
    if (from <= to) {
      int own = Math.floorMod(particle, period);
      sums.add(
          new LevelSum(
              new LevelEvent(kind, own, size),
              from - system.level(particle) + system.level(own),
              (to - from) / stride + 1,
              stride,
              weight));
    }
  }
}
