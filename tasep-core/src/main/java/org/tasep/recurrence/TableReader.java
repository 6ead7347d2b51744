package org.tasep.recurrence;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.FixedBall;
import org.tasep.arithmetic.Log2;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;
import org.tasep.process.Term;

/** Reads the terms of one time off its table. */
final class TableReader implements Term.Cases<Ball> {
  private final TailTable table;
  private final ParticleSystem system;
  private final Reach reach;
  private final boolean rigorous;
  private final double log2Negligible;
  private final Map<Integer, GapTails> gaps = new HashMap<>();
  private @Nullable JamTails jams;
  private int jamAnchor;

  /** The last jam or gap that was negligible, which bounds the longer and wider ones. */
  private @Nullable Term negligible;

  private double log2Bound;
  private double log2Lapped = Log2.ZERO;

  /**
   * Prepares to read.
   *
   * @param rigorous whether jams and gaps carry their radii, or are left for a second run to check
   * @param log2Negligible a jam or a gap this improbable need not be computed
   */
  TableReader(TailTable table, boolean rigorous, double log2Negligible) {
    this.table = table;
    this.system = table.system();
    this.reach = new Reach(system, table.time());
    this.rigorous = rigorous;
    this.log2Negligible = log2Negligible;
  }

  /** Returns at least log2 of the most that any term read so far may owe to a lap of the ring. */
  double log2Lapped() {
    return log2Lapped;
  }

  @Override
  public Ball joint(Term.Joint joint) {
    throw new IllegalArgumentException("a table holds no joint terms");
  }

  @Override
  public Ball tails(Term.Tails tails) {
    TailSum sum = new TailSum(table, reach);
    for (int i = 0; i < tails.from().length; i++) {
      long start = system.level(tails.first() + i);
      sum.add(tails.first() + i, start + tails.from()[i], start + tails.to()[i]);
    }
    return value(sum);
  }

  @Override
  public Ball weightedTails(Term.WeightedTails tails) {
    throw new IllegalArgumentException("the windows of the recurrence call for no weighted tails");
  }

  @Override
  public Ball gap(Term.Gap gap) {
    return isBounded(gap) ? Ball.ZERO.widen(log2Bound) : noted(gap, sumOfGaps(gap));
  }

  @Override
  public Ball jam(Term.Jam jam) {
    return isBounded(jam) ? Ball.ZERO.widen(log2Bound) : noted(jam, sumOfJams(jam));
  }

  private Ball noted(Term term, Ball value) {
    if (value.log2Upper() < log2Negligible) {
      negligible = term;
      log2Bound = value.log2Upper();
    }
    return value;
  }

  private Ball value(TailSum sum) {
    log2Lapped = Math.max(log2Lapped, sum.log2Lapped());
    return sum.value();
  }

  /**
   * Of the particles that are taken to have passed a site, one can be on it only if the rearmost
   * has not. On a ring that holds for each of the two laps that H hops can touch.
   */
  @Override
  public Ball occupation(Term.Occupation site) {
    boolean left = false;
    TailSum reached = new TailSum(table, reach);
    TailSum passed = new TailSum(table, reach);
    long lap = system.isRing() ? system.length() : Reach.UNBOUNDED;
    for (int k = site.first(); k <= site.last(); k++) {
      for (long hops = site.firstHops(system, k); hops <= site.to()[k]; hops += lap) {
        long level = system.level(k) + hops;
        if (level < Math.min(table.row(k, 0).low, lastLevel(k))) {
          left = true;
        } else {
          reached.add(k, level, level);
          passed.add(k, level + 1, level + 1);
        }
      }
    }
    return value(reached).subtract(value(passed)).widen(left ? table.log2Error() + 1 : Log2.ZERO);
  }

  private boolean isBounded(Term term) {
    if (term instanceof Term.Gap gap && negligible instanceof Term.Gap known) {
      return gap.particle() == known.particle()
          && gap.width() >= known.width()
          && gap.low() >= known.low()
          && gap.high() <= known.high();
    }
    return term instanceof Term.Jam jam
        && negligible instanceof Term.Jam known
        && jam.particle() == known.particle()
        && jam.length() >= known.length()
        && jam.low() >= known.low()
        && jam.high() <= known.high();
  }

  /** On a ring a joint tail is right only up to H levels past the start of its rear particle. */
  private long lastLevel(int rear) {
    return system.isRing() ? system.level(rear) + system.holes() : Long.MAX_VALUE / 2;
  }

  /** Returns a ball round 0 that holds whatever implies that a particle has reached a level. */
  private Ball pastLap(Slice slice, int particle, long level) {
    double bound =
        level > system.level(particle) + reach.most(particle)
            ? Log2.ZERO
            : slice.ball(particle, level).log2Upper() + 1;
    log2Lapped = Math.max(log2Lapped, bound);
    return Ball.ZERO.widen(bound);
  }

  private Ball sumOfGaps(Term.Gap gap) {
    int particle = gap.particle();
    GapTails tails =
        gaps.computeIfAbsent(
            system.rule().delay() * particle,
            anchor -> new GapTails(new Slice(table, anchor), new Slice(table, anchor + 1)));
    long last =
        Math.min(
            Math.min(gap.high(), system.level(particle) + reach.most(particle)),
            system.level(particle + 1) + reach.most(particle + 1) - gap.width());
    long first = Math.max(gap.low(), system.level(particle) + reach.least(particle));
    if (first > last) {
      return Ball.ZERO;
    }
    Ball beyond = Ball.ZERO;
    if (last + gap.width() > lastLevel(particle)) {
      last = lastLevel(particle) - gap.width();
      beyond = pastLap(tails.ahead(), particle + 1, lastLevel(particle));
    }
    return beyond.add(
        sum(
            Math.max(first, tails.own().low(particle)),
            last,
            level ->
                tails.own().isBelow(particle, level, log2Negligible - 4)
                    || tails.ahead().isBelow(particle + 1, level + gap.width(), log2Negligible - 4),
            level ->
                tails
                    .of(particle, level, level + gap.width())
                    .subtract(tails.of(particle, level + 1, level + gap.width()))));
  }

  private Ball sumOfJams(Term.Jam jam) {
    int rear = jam.particle() - jam.length();
    int anchor = system.rule().delay() * rear;
    JamTails tails =
        jams != null && jamAnchor == anchor
            ? jams
            : new JamTails(new Slice(table, anchor), table.time().longValue());
    jams = tails;
    jamAnchor = anchor;
    long last = Math.min(jam.high(), system.level(rear) + reach.most(rear));
    long first = Math.max(jam.low(), system.level(jam.particle()) + reach.least(jam.particle()));
    if (first > last) {
      return Ball.ZERO;
    }
    Ball beyond = Ball.ZERO;
    if (last + 1 > lastLevel(rear)) {
      last = lastLevel(rear) - 1;
      beyond = pastLap(tails.slice(), rear, lastLevel(rear));
    }
    if (first > last) {
      // The front particle starts past the lap, so its row is not in the table.
      return beyond;
    }
    LongFunction<FixedBall> passed = tails.atOneTime(rear, jam.particle(), last + 1);
    return beyond.add(
        sum(
            Math.max(first, table.row(jam.particle(), 0).low),
            last,
            level -> tails.slice().isBelow(rear, level, log2Negligible - 4),
            level -> tails.slice().tail(rear, level).subtract(passed.apply(level + 1))));
  }

  /**
   * Adds up the chances of an event with a particle on each level. The levels that it is taken to
   * have left hold at most the error of the table.
   *
   * @param isPast whether the event is negligible from a level on
   */
  private Ball sum(long first, long last, LongPredicate isPast, LongFunction<FixedBall> chance) {
    FixedBall sum = FixedBall.ZERO;
    long level = first;
    for (; level <= last && !isPast.test(level); level++) {
      sum = sum.add(chance.apply(level));
    }
    Ball total =
        (rigorous ? sum : new FixedBall(sum.mid(), 0))
            .toBall(table.bits())
            .widen(table.log2Error());
    return level <= last ? total.widen(log2Negligible - 4) : total;
  }
}
