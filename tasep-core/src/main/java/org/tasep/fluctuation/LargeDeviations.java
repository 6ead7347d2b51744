package org.tasep.fluctuation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.KernelFamily;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.determinant.roots.Anchors;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Numbers;
import org.tasep.model.Result;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Rule;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;
import org.tasep.result.Decimal;
import org.tasep.result.Label;
import org.tasep.result.Row;

/**
 * Answers the question about large deviations. Its digits are checked, by two evaluations at
 * different precisions.
 */
public final class LargeDeviations {
  private static final List<String> QUANTITIES = List.of("growth", "hop-rate", "rate-function");

  /**
   * Only tunes: the bits that the first evaluation has to spare, and by which the second is longer.
   */
  private static final int MARGIN_BITS = 44;

  /** Proves: the exponents of z and of its roots then fit those of the arithmetic. */
  private static final double LARGEST_LOGARITHM = 1e10;

  private final ParticleSystem system;
  private final ParticleSystem ring;
  private final Work work;
  private final int digits;
  private final int bits;
  private final boolean hasCertain;
  private final Map<Integer, Anchors> anchors = new ConcurrentHashMap<>();

  private LargeDeviations(ParticleSystem system, Work work) {
    this.system = system;
    this.ring = new GapWeights(system).reduced();
    this.work = work;
    this.digits = work.request().digits();
    this.bits = Decimal.bitsFor(digits);
    this.hasCertain = ring.isCertain(ring.size() - 1);
  }

  /** Returns the rows for a ring with blocking. */
  public static List<Result> answer(ParticleSystem system, List<BigFraction> tilts, Work work) {
    OptionalLong rate = Degenerate.hopRate(system);
    if (rate.isEmpty()) {
      return new LargeDeviations(system, work).rows(tilts);
    }
    BigFraction hops = BigFraction.of(rate.getAsLong());
    return tilts.stream()
        .flatMap(
            tilt ->
                IntStream.range(0, QUANTITIES.size())
                    .<Result>mapToObj(
                        k ->
                            Row.exact(
                                label(tilt, k),
                                Quotient.of(
                                    List.of(hops.multiply(tilt), hops, BigFraction.ZERO).get(k)),
                                work.request().digits())))
        .toList();
  }

  /** Returns the cost of so many tilts. */
  public static Cost cost(ParticleSystem system, int tilts, Work work) {
    double distinct = (double) system.rates().stream().distinct().count();
    double bits = Decimal.bitsFor(work.request().digits());
    return new Cost(
        tilts * (system.size() + 30.0) * (distinct + 10) * (1e-5 + bits * bits * 1e-10),
        16 * distinct * distinct + system.size() * bits * 100);
  }

  private static Label label(BigFraction tilt, int quantity) {
    return Label.of(null).withTilt(tilt).withQuantity(QUANTITIES.get(quantity));
  }

  private List<Result> rows(List<BigFraction> tilts) {
    List<BigFraction> others = tilts.stream().filter(tilt -> tilt.signum() != 0).toList();
    if (!others.isEmpty() && work.request().guarantee() != Guarantee.CHECKED) {
      throw new LimitException(
          "large deviations are no fractions, and have no proven bound here", Remedy.CHECKED);
    }
    for (BigFraction tilt : others) {
      if (Math.abs(tilt.doubleValue()) * system.size() * (double) ring.length()
          > LARGEST_LOGARITHM) {
        throw new LimitException(
            "the tilt "
                + Numbers.format(tilt)
                + " is too large: times the particles and the sites it may be 1e10",
            Remedy.SMALLER_SYSTEM);
      }
    }
    Cost cost = cost(system, others.size(), work);
    work.require(cost, "the roots of the tilted ring", Remedy.SMALLER_SYSTEM);
    Kernels kernels = KernelFamily.MULTI_WORD.forWork(cost.seconds() / 4).get();
    List<Result> rows = new ArrayList<>();
    work.inOrder(
        "tilts",
        tilts.size(),
        cost.bytes(),
        k -> tilts.get(k).signum() == 0 ? untilted() : rows(tilts.get(k), kernels),
        (own, k) -> {
          rows.addAll(own);
          work.deliver(own);
        });
    return rows;
  }

  private List<Result> untilted() {
    Quotient zero = Quotient.of(BigFraction.ZERO);
    return List.of(
        Row.exact(label(BigFraction.ZERO, 0), zero, digits),
        Row.relabelled(
            label(BigFraction.ZERO, 1), Cumulants.answer(system, 1, work.silent()).get(0)),
        Row.exact(label(BigFraction.ZERO, 2), zero, digits));
  }

  /**
   * Near a tilt of 0 the rate function is of second order. Rates of 1 become 1 − ε, with another ε
   * in each evaluation.
   */
  private List<Result> rows(BigFraction tilt, Kernels kernels) {
    BigFraction own = tilt.multiply(system.size());
    double lost = Math.abs(Log2.of(own.abs())) * 2 + 2 * Log2.of((double) ring.length());
    Map<Integer, TiltedRing> rings = new HashMap<>();
    IntFunction<Optional<List<Ball>>> evaluation =
        spare -> {
          int slip = hasCertain ? bits + spare / 2 : 0;
          Anchors zeros = anchors(slip, tilt);
          return rings
              .computeIfAbsent(slip, unused -> new TiltedRing(zeros, own))
              .solve(Precision.ofBits(bits + spare + lost + zeros.bitsLost(), false, kernels))
              .map(
                  rates ->
                      List.of(
                          rates.growth(),
                          rates.velocity().multiply(BigFraction.of(system.size())),
                          rates.velocity().multiply(own).subtract(rates.growth())));
        };
    List<Ball> both = new ArrayList<>();
    PrecisionLoop.Attempt attempt =
        spare -> {
          Optional<List<Ball>> first = evaluation.apply(spare);
          both.clear();
          first.flatMap(unused -> evaluation.apply(spare + MARGIN_BITS)).ifPresent(both::addAll);
          for (int k = 0; k < both.size(); k++) {
            both.set(k, both.get(k).checkedBy(first.orElseThrow().get(k)));
          }
          return both.isEmpty() || both.stream().anyMatch(Ball::isZero)
              ? Double.POSITIVE_INFINITY
              : PrecisionLoop.missingBits(both, Tolerance.relative(bits));
        };
    if (!PrecisionLoop.run(MARGIN_BITS, Precision.MOST_BITS - bits - lost - MARGIN_BITS, attempt)) {
      throw new LimitException(
          "the roots do not settle at the tilt " + Numbers.format(tilt), Remedy.FEWER_DIGITS);
    }
    return IntStream.range(0, both.size())
        .<Result>mapToObj(k -> Row.enclosed(label(tilt, k), both.get(k), digits, Guarantee.CHECKED))
        .toList();
  }

  /** Takes the bits of the ε by which rates of 1 are lowered. */
  private Anchors anchors(int slip, BigFraction tilt) {
    if (slip > Rule.LARGEST_POLE_BITS) {
      throw new LimitException(
          "rates of 1 under the parallel update allow no more digits at the tilt "
              + Numbers.format(tilt),
          Remedy.FEWER_DIGITS);
    }
    return anchors.computeIfAbsent(
        slip, unused -> new Anchors((hasCertain ? ring.withCertaintyLess(slip) : ring).dynamics()));
  }
}
