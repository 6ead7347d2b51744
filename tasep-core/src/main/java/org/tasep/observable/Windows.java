package org.tasep.observable;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.tasep.arithmetic.Log2;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.Reach;
import org.tasep.process.Term;
import org.tasep.process.Tuning;
import org.tasep.process.Variable;
import org.tasep.process.Window;

/**
 * Chooses windows, and widens those that turn out to miss too much. This class takes every one
 * whole, and subclasses cut them short.
 *
 * <p>The mass outside a window is computed like any other tail, so a poor guess costs a second
 * round and never a digit.
 */
public class Windows {

  private final Map<List<Object>, double[]> stretches = new HashMap<>();

  /** The ends of a range, which may lie outside what is possible. */
  public record Range(long low, long high) {
    public static final Range WHOLE = new Range(0, Reach.UNBOUNDED);
  }

  /**
   * Guesses the ranges outside which each count has a mass of 2^log2Limit.
   *
   * @param stretch how far to widen the usual guess, below and above
   */
  protected IntFunction<Range> guess(
      Reach reach, List<Variable> counters, double log2Limit, double[] stretch) {
    return index -> Range.WHOLE;
  }

  /**
   * Returns whether the values below a window cost nothing, so that it may as well be whole there.
   */
  protected boolean isWholeBelow() {
    return true;
  }

  /** Returns whether wide sums may be taken on {@link CoarseGrids}, which proves nothing. */
  protected boolean allowsGrids() {
    return false;
  }

  /** Guesses where the law of a passage time lies. */
  protected Spread spread(PassageTime passage) {
    return new Spread(0, 0);
  }

  /** Returns the window of a current, or of the hops of some particles in a row. */
  final Window of(Reach reach, List<Variable> counters, double log2Limit) {
    ParticleSystem system = reach.system();
    Variable first = counters.get(0);
    List<Object> key =
        List.of(reach.time(), first.kind(), first.particle(), first.bond(), counters.size());
    long[] least = counters.stream().mapToLong(reach::least).toArray();
    long[] most = counters.stream().mapToLong(reach::most).toArray();
    long[] low = least.clone();
    long[] high = most.clone();
    IntFunction<Range> guesses = null;
    for (int i = 0; i < low.length; i++) {
      if (most[i] - least[i] > Tuning.SHORT_LAW
          && log2Limit != Log2.ZERO
          && system.rule().blocking()) {
        guesses =
            guesses != null
                ? guesses
                : guess(reach, counters, log2Limit - Log2.of(low.length), stretch(key));
        Range range = guesses.apply(i);
        low[i] = Math.max(least[i], Math.min(most[i], range.low()));
        high[i] = Math.min(most[i], Math.max(low[i], range.high()));
      }
    }
    if (Arrays.equals(low, least) && Arrays.equals(high, most)) {
      return new Window(key, low, high, most, List.of(), log2Limit);
    }
    LinearCombination below = LinearCombination.of(low.length).add(atLeast(reach, first, low), -1);
    return new Window(
        key,
        low,
        high,
        most,
        List.of(below, LinearCombination.of(atLeast(reach, first, shifted(high, 1)))),
        log2Limit);
  }

  private static Term atLeast(Reach reach, Variable first, long[] counts) {
    return counts.length == 1
        ? first.atLeast(reach.system(), reach.time(), counts[0])
        : new Term.Tails(reach.time(), first.particle(), counts, counts);
  }

  static long[] shifted(long[] counts, int by) {
    return Arrays.stream(counts).map(count -> count + by).toArray();
  }

  /**
   * Widens one side, 0 for below and 1 for above, if this mass lies beyond it. Returns whether. A
   * further side stands for the error of a grid, which is then made finer.
   */
  public final boolean widenIfShort(Window window, int side, double log2Mass) {
    if (log2Mass <= window.log2Limit()) {
      return false;
    }
    widen(
        window,
        side,
        Math.min(2, 1.05 * Math.pow(window.log2Limit() / Math.min(-1, log2Mass), 0.7)));
    return true;
  }

  protected void widen(Window window, int side, double factor) {
    stretch(window.key())[Math.min(side, 2)] *= factor;
  }

  double[] stretch(List<Object> key) {
    return stretches.computeIfAbsent(key, unused -> new double[] {1, 1, 1});
  }
}
