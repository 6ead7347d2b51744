package org.tasep.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.process.Rule;

/**
 * The numbers F(i, m, x) = Σ c_r·C(T, x + r) of docs/mathematics.md, "One determinant", and the
 * derivatives by each q_k of a weighted sum of them.
 *
 * <p>The c_r of (i, m) follow from those of the next m towards 0 by one linear factor. The
 * derivatives run through the same steps backward, so all of them together cost as much as the
 * values.
 */
final class Entries<N> {
  /** Proves: what a series leaves out is 2^−(bits + this) of its first term, or less. */
  private static final int GUARD_BITS = 10;

  /** One F, and its weight in the sum. */
  static final class Entry<N> {
    final N value;
    N weight;

    private Entry(N value, N weight) {
      this.value = value;
      this.weight = weight;
    }
  }

  /** The c_r of one (i, m), their weights, and its entries at the present time by x − m. */
  private static final class Series<N> {
    final int m;
    final N[] terms;
    final N[] weights;
    final List<@Nullable Entry<N>> entries = new ArrayList<>();

    Series(int m, N[] terms, N[] weights) {
      this.m = m;
      this.terms = terms;
      this.weights = weights;
    }
  }

  private final Field<N> field;
  private final Rule rule;
  private final N[] poles;
  private final int length;

  /** For each i, the series of m = 0, 1, 2, … and of m = 0, −1, −2, …. */
  private final List<List<Series<N>>> ahead = new ArrayList<>();

  private final List<List<Series<N>>> behind = new ArrayList<>();
  private final List<Series<N>> present = new ArrayList<>();
  private final Map<Long, N[]> binomials = new HashMap<>();
  private BigFraction time = BigFraction.ZERO;
  private long steps;
  private double log2Time;

  /** Log2 of a bound on what the cut series leave out of any derivative. */
  private double slopeError = Log2.ZERO;

  /** Prepares for times up to the longest. Particle i has the q at i modulo their number. */
  Entries(Field<N> field, Rule rule, N[] poles, double longest) {
    this.field = field;
    this.rule = rule;
    this.poles = poles;
    double fastest = Arrays.stream(poles).mapToDouble(field::log2Upper).max().orElseThrow();
    length = (int) length(rule, fastest, longest, field.bits());
    for (int i = 0; i < poles.length; i++) {
      ahead.add(new ArrayList<>());
      behind.add(new ArrayList<>());
    }
  }

  /**
   * Returns how many c_r are kept for m > 0. As x ≥ m, term r is at most (qt)^r/r! times the first,
   * and its derivative t·(qt)^(r−1)/(r − 1)! times. Past r = 2qt these halve with each step.
   */
  static long length(Rule rule, double log2Pole, double time, int bits) {
    double log2Tries = log2Pole + Log2.upper(time);
    double most = rule.discrete() ? time + 1 : Rule.MOST_TRIES;
    if (log2Tries > Log2.of(most)) {
      return (long) most;
    }
    double log2Term = 0;
    double r = 0;
    while (r < most && (log2Term > -bits - GUARD_BITS - 1 || Log2.of(r) < log2Tries + 1)) {
      r++;
      log2Term += log2Tries - Log2.of(r);
    }
    return (long) Math.min(most, r + 1);
  }

  /** Turns to a time, and returns whether that has ended the use of all earlier entries. */
  boolean turnTo(BigFraction other) {
    if (other.equals(time)) {
      return false;
    }
    passWeights();
    binomials.clear();
    time = other;
    steps = other.longValue();
    log2Time = Log2.upper(other.doubleValue());
    return true;
  }

  /** Returns F(i, m, gain + m), or null if it is 0. The gain is a difference of levels. */
  @Nullable Entry<N> get(int i, long m, long gain) {
    if (gain < 0 || (rule.discrete() && gain + m > top(m))) {
      return null;
    }
    Series<N> series = series(i % poles.length, Math.toIntExact(m));
    if (series.entries.isEmpty()) {
      present.add(series);
    }
    while (series.entries.size() <= gain) {
      series.entries.add(null);
    }
    Entry<N> entry = series.entries.get((int) gain);
    if (entry == null) {
      int x = Math.toIntExact(gain + m);
      int from = Math.max(0, -x);
      int count = count(series, x);
      N[] base = base(m, x + count);
      N value = field.dot(field.zero(), series.terms, from, base, x + from, count - from);
      if (isCut(series, x)) {
        value = field.widen(value, field.log2Upper(base[x]) - field.bits() - GUARD_BITS);
      }
      entry = new Entry<>(value, field.zero());
      series.entries.set((int) gain, entry);
    }
    return entry;
  }

  /** Returns the upper index of the binomials. Below 0 it counts as 0 for any possible target. */
  private long top(long m) {
    return rule.discrete() ? Math.max(0, steps + rule.delay() * m) : Long.MAX_VALUE / 2;
  }

  private int count(Series<N> series, int x) {
    return (int) Math.min(series.terms.length, top(series.m) - x + 1);
  }

  private boolean isCut(Series<N> series, int x) {
    return series.m > 0 && series.terms.length <= top(series.m) - x;
  }

  /** Returns C(top, y) or t^y/y! for y from 0, at least so many. */
  private N[] base(long m, int count) {
    long top = top(m);
    N[] known = binomials.get(top);
    if (known != null && known.length >= count) {
      return known;
    }
    N[] base = field.zeros((int) Math.min(top + 1, 2L * count));
    N span = rule.discrete() ? field.zero() : field.of(Ball.of(time, field.bits() + 16));
    base[0] = field.of(1);
    for (int y = 1; y < base.length; y++) {
      N factor = rule.discrete() ? field.of(top - y + 1) : span;
      base[y] =
          known != null && y < known.length
              ? known[y]
              : field.multiply(field.multiply(base[y - 1], factor), field.reciprocal(field.of(y)));
    }
    binomials.put(top, base);
    return base;
  }

  private Series<N> series(int i, int m) {
    List<Series<N>> chain = (m > 0 ? ahead : behind).get(i);
    while (chain.size() <= Math.abs(m)) {
      int next = m > 0 ? chain.size() : -chain.size();
      N[] terms = field.zeros(m > 0 ? length : 1 - next);
      terms[0] = field.of(1);
      if (next != 0) {
        N[] last = chain.get(chain.size() - 1).terms;
        N factor = m > 0 ? poles[pole(i, next)] : field.negate(poles[pole(i, next)]);
        for (int r = 1; r < terms.length; r++) {
          N kept = r < last.length ? last[r] : field.zero();
          terms[r] = field.addProduct(kept, factor, (m > 0 ? terms : last)[r - 1]);
        }
      }
      chain.add(new Series<>(next, terms, field.zeros(terms.length)));
    }
    return chain.get(Math.abs(m));
  }

  /** Returns the index of the q by which (i, m) differs from the next m towards 0. */
  private int pole(int i, int m) {
    return Math.floorMod(m > 0 ? i + m - 1 : i + m, poles.length);
  }

  /** Moves the weights of the entries on to their c_r, and forgets the entries. */
  private void passWeights() {
    present.forEach(this::passWeights);
    present.clear();
  }

  private void passWeights(Series<N> series) {
    int gains = series.entries.size();
    int m = series.m;
    N[] weights = field.zeros(gains);
    N[] base = base(m, gains - 1 + m + count(series, gains - 1 + m));
    int least = gains;
    for (int gain = gains - 1; gain >= 0; gain--) {
      Entry<N> entry = series.entries.get(gain);
      if (entry != null) {
        weights[gain] = entry.weight;
        least = gain;
        if (isCut(series, gain + m)) {
          double first = field.log2Upper(entry.weight) + field.log2Upper(base[gain + m]);
          slopeError = Log2.sum(slopeError, first + log2Time - field.bits() - GUARD_BITS);
        }
      }
    }
    for (int r = 1; r < series.terms.length; r++) {
      int from = Math.max(least, -m - r);
      int to = Math.min(gains, base.length - m - r);
      if (from < to) {
        series.weights[r] =
            field.dot(series.weights[r], weights, from, base, from + m + r, to - from);
      }
    }
    series.entries.clear();
  }

  /** Returns the derivative of Σ weight·F by each q. It may be called once. */
  N[] slopes() {
    passWeights();
    N[] slopes = field.zeros(poles.length);
    for (int i = 0; i < poles.length; i++) {
      for (int k = ahead.get(i).size() - 1; k > 0; k--) {
        undoQuotient(ahead.get(i).get(k), ahead.get(i).get(k - 1), pole(i, k), slopes);
      }
      for (int k = behind.get(i).size() - 1; k > 0; k--) {
        undoProduct(behind.get(i).get(k), behind.get(i).get(k - 1), pole(i, -k), slopes);
      }
    }
    Arrays.setAll(slopes, k -> field.widen(slopes[k], slopeError));
    return slopes;
  }

  /** Runs backward through c_r = last_r + q·c_(r−1). */
  private void undoQuotient(Series<N> series, Series<N> last, int k, N[] slopes) {
    N[] weights = series.weights;
    for (int r = weights.length - 1; r > 0; r--) {
      weights[r - 1] = field.addProduct(weights[r - 1], poles[k], weights[r]);
      last.weights[r] = field.add(last.weights[r], weights[r]);
    }
    slopes[k] = field.dot(slopes[k], weights, 1, series.terms, 0, weights.length - 1);
  }

  /** Runs backward through c_r = last_r − q·last_(r−1). */
  private void undoProduct(Series<N> series, Series<N> last, int k, N[] slopes) {
    N[] weights = series.weights;
    N factor = field.negate(poles[k]);
    for (int r = 1; r < last.weights.length; r++) {
      last.weights[r] =
          field.addProduct(field.add(last.weights[r], weights[r]), factor, weights[r + 1]);
    }
    N sum = field.dot(field.zero(), weights, 1, last.terms, 0, last.terms.length);
    slopes[k] = field.add(slopes[k], field.negate(sum));
  }
}
