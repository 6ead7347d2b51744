package org.tasep.determinant.digits;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;

/**
 * The integrals of Λ·u^(−x−1)/(1 − q/u)^k round a circle that holds the pole q, or one that does
 * not. Threads may share it.
 *
 * <p>The first is the sum of C(r + k − 1, k − 1)·q^r·E(x + r) over r ≥ 0, and the second that of
 * (−1)^k·C(r − 1, k − 1)·q^−r·E(x − r) over r ≥ k. Each follows by a recurrence that cancels
 * nothing, from some √T places away.
 */
final class PoleSums {
  private final FreeWeights free;
  private final Ball pole;
  private final int orders;
  private final int precision;
  private final int block;
  private final Map<Long, Ball[][]> holding = new ConcurrentHashMap<>();
  private final Map<Long, Ball[][]> passing = new ConcurrentHashMap<>();

  /** Prepares for k from 1 to so many orders, which are found for a block of x at a time. */
  PoleSums(FreeWeights free, Ball pole, int orders, int precision, int block) {
    this.free = free;
    this.pole = pole;
    this.orders = orders;
    this.precision = precision;
    this.block = block;
  }

  /** Returns whether the pole lies outside the circle through the saddle point at x. */
  boolean isOutside(long x) {
    return pole.log2Mid() + free.log2Ratio(x) > 0;
  }

  Ball at(long x, int order, boolean outside) {
    long index = Math.floorDiv(x, block);
    Ball[][] sums =
        outside
            ? passing.computeIfAbsent(index, this::upward)
            : holding.computeIfAbsent(index, this::downward);
    return sums[Math.floorMod(x, block)][order];
  }

  /** Beyond a top at which the terms fall by s &lt; 1 or faster, a sum is at most E/(1 − s)^k. */
  private Ball[][] downward(long index) {
    long low = index * block;
    long top = Math.min(free.end(), farEnough(Math.max(0, low + block - 1), 1));
    Ball[] sums = new Ball[orders + 1];
    sums[0] = free.alone(top);
    Ball rest = Ball.ONE.subtract(pole.multiply(free.ratio(top)));
    for (int k = 1; k <= orders; k++) {
      sums[k] = top == free.end() ? sums[0] : atMost(sums[0].divide(rest.pow(k)), rest);
    }
    Ball[][] kept = zeros();
    for (long x = top; x >= low; x--) {
      if (x < low + block) {
        kept[(int) (x - low)] = sums.clone();
      }
      Cancellation.check();
      sums[0] = x > 0 ? sums[0].multiply(Ball.ONE.divide(free.ratio(x - 1))) : Ball.ZERO;
      for (int k = 1; k <= orders; k++) {
        sums[k] = sums[k - 1].add(pole.multiply(sums[k]));
      }
    }
    return kept;
  }

  /** Likewise below a bottom, where a sum is at most E·(s/(1 − s))^k. */
  private Ball[][] upward(long index) {
    long low = index * block;
    long bottom = Math.max(0, farEnough(Math.min(low, free.end()), -1));
    Ball inverse = Ball.ONE.divide(pole);
    Ball[] sums = new Ball[orders + 1];
    sums[0] = free.alone(bottom);
    Ball fall = bottom == 0 ? Ball.ZERO : inverse.divide(free.ratio(bottom - 1));
    Ball rest = Ball.ONE.subtract(fall);
    for (int k = 1; k <= orders; k++) {
      sums[k] = bottom == 0 ? Ball.ZERO : atMost(sums[0].multiply(fall.divide(rest).pow(k)), rest);
    }
    Ball[][] kept = zeros();
    for (long x = bottom; x < low + block; x++) {
      if (x >= low) {
        kept[(int) (x - low)] = sums.clone();
      }
      Cancellation.check();
      for (int k = orders; k >= 1; k--) {
        sums[k] = sums[k].subtract(sums[k - 1]).multiply(inverse);
      }
      sums[0] = sums[0].multiply(free.ratio(x));
    }
    return kept;
  }

  private static Ball atMost(Ball bound, Ball rest) {
    return rest.sign() > 0 ? Ball.ZERO.widen(bound.log2Upper() + 1) : Ball.UNKNOWN;
  }

  /**
   * Only tunes: returns the x, from one on in a direction, at which q^x·E(x) has fallen by all the
   * bits.
   */
  private long farEnough(long from, int direction) {
    double wanted = precision + orders * Log2.of((double) Math.abs(from) + 2);
    double log2Pole = pole.log2Mid();
    long x = from;
    for (double fallen = 0;
        fallen < wanted && (direction > 0 ? x < free.end() : x > 0);
        x += direction) {
      fallen =
          Math.max(0, fallen - direction * (log2Pole + free.log2Ratio(direction > 0 ? x : x - 1)));
    }
    return x;
  }

  private Ball[][] zeros() {
    Ball[] none = new Ball[orders + 1];
    Arrays.fill(none, Ball.ZERO);
    Ball[][] sums = new Ball[block][];
    Arrays.fill(sums, none);
    return sums;
  }
}
