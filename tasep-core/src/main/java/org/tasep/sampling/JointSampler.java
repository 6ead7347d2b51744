package org.tasep.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.Result;
import org.tasep.observable.Joint;
import org.tasep.observable.Joint.Counts;
import org.tasep.process.Cost;
import org.tasep.process.UnitCosts;
import org.tasep.process.Work;
import org.tasep.result.Label;

/** Answers questions about two counts by Monte Carlo. */
public final class JointSampler {
  private static final Comparator<Counts> ORDER =
      Comparator.comparingLong(Counts::own).thenComparingLong(Counts::other);

  private final Joint joint;
  private final List<BigFraction> times;

  /** The times and the earlier one, in order. */
  private final List<BigFraction> stops;

  private final Simulator simulator;
  private final Work work;

  public JointSampler(Ensemble ensemble, List<BigFraction> times, Joint joint, Work work) {
    this.joint = joint;
    this.times = times;
    this.work = work;
    TreeSet<BigFraction> all = new TreeSet<>(times);
    joint.earlier().ifPresent(all::add);
    stops = List.copyOf(all);
    simulator = ensemble.simulator(stops, work.request().seed());
  }

  public Cost cost() {
    return simulator.cost().times((double) work.request().samples());
  }

  public List<Result> rows() {
    List<Map<Counts, Long>> totals = new ArrayList<>();
    times.forEach(time -> totals.add(new TreeMap<>(ORDER)));
    Sampler.run(
        work,
        simulator.cost().then(new Cost(2 * UnitCosts.SHOWN_TIME * times.size(), 0)),
        times.size(),
        this::draw,
        counts -> {
          for (int k = 0; k < counts.length; k++) {
            for (Counts one : counts[k]) {
              totals.get(k).merge(one, 1L, Long::sum);
            }
          }
        });
    Estimates estimates = new Estimates(work, simulator.bias());
    for (int k = 0; k < times.size(); k++) {
      add(estimates, Label.of(times.get(k)), totals.get(k));
    }
    return estimates.rows();
  }

  /** At every stop the runs of a block are seen in their order. */
  private Counts[][] draw(long first, int count) {
    long[][] own = new long[stops.size()][count];
    long[][] other = new long[stops.size()][count];
    int[] seen = new int[stops.size()];
    simulator.run(
        first,
        count,
        (stop, start, hops) -> {
          own[stop][seen[stop]] = joint.own().measure(start, hops);
          other[stop][seen[stop]++] = joint.other().measure(start, hops);
        });
    Counts[][] counts = new Counts[times.size()][count];
    for (int k = 0; k < counts.length; k++) {
      int stop = Collections.binarySearch(stops, times.get(k));
      int otherStop =
          joint.earlier().map(time -> Collections.binarySearch(stops, time)).orElse(stop);
      Arrays.setAll(counts[k], run -> new Counts(own[stop][run], other[otherStop][run]));
    }
    return counts;
  }

  private void add(Estimates estimates, Label label, Map<Counts, Long> seen) {
    NavigableMap<Long, Long> differences = new TreeMap<>();
    seen.forEach((counts, hits) -> differences.merge(counts.difference(), hits, Long::sum));
    switch (joint.kind()) {
      case BOTH_TAILS, TAIL ->
          estimates.share(
              label,
              seen.entrySet().stream()
                  .filter(entry -> joint.holds(entry.getKey()))
                  .mapToLong(Map.Entry::getValue)
                  .sum());
      case LAW -> estimates.law(label, differences);
      case MOMENTS -> estimates.moments(label, Moments.of(differences), 1);
      case COVARIANCE -> covariance(estimates, label, seen);
    }
  }

  /** With x and y in standard deviations, the correlation r has the influence xy − r(x² + y²)/2. */
  private void covariance(Estimates estimates, Label label, Map<Counts, Long> seen) {
    double ownMean = mean(seen, counts -> (double) counts.own());
    double otherMean = mean(seen, counts -> (double) counts.other());
    ToDoubleFunction<Counts> x = counts -> (double) counts.own() - ownMean;
    ToDoubleFunction<Counts> y = counts -> (double) counts.other() - otherMean;
    ToDoubleFunction<Counts> product = counts -> x.applyAsDouble(counts) * y.applyAsDouble(counts);
    double covariance = mean(seen, product);
    double span = 2 * (farthest(seen, x) + 1) * (farthest(seen, y) + 1);
    double samples = (double) work.request().samples();
    estimates.mean(
        label.withQuantity("covariance"),
        covariance * samples / (samples - 1),
        Math.max(0, meanSquare(seen, product) - covariance * covariance),
        span);
    if (seen.keySet().stream().map(Counts::own).distinct().count() == 1
        || seen.keySet().stream().map(Counts::other).distinct().count() == 1) {
      work.note(
          "the correlation is undefined"
              + label.when()
              + ": every sample gave one count the same value");
      return;
    }
    double ownVariance = meanSquare(seen, x);
    double otherVariance = meanSquare(seen, y);
    double scale = Math.sqrt(ownVariance * otherVariance);
    ToDoubleFunction<Counts> influence =
        counts ->
            (product.applyAsDouble(counts)
                    - covariance
                        / 2
                        * (Math.pow(x.applyAsDouble(counts), 2) / ownVariance
                            + Math.pow(y.applyAsDouble(counts), 2) / otherVariance))
                / scale;
    estimates.mean(
        label.withQuantity("correlation"),
        covariance / scale,
        meanSquare(seen, influence),
        span / scale);
  }

  private double mean(Map<Counts, Long> seen, ToDoubleFunction<Counts> value) {
    return seen.entrySet().stream()
            .mapToDouble(entry -> (double) entry.getValue() * value.applyAsDouble(entry.getKey()))
            .sum()
        / (double) work.request().samples();
  }

  private double meanSquare(Map<Counts, Long> seen, ToDoubleFunction<Counts> value) {
    return mean(seen, counts -> Math.pow(value.applyAsDouble(counts), 2));
  }

  private static double farthest(Map<Counts, Long> seen, ToDoubleFunction<Counts> value) {
    return seen.keySet().stream().mapToDouble(value).map(Math::abs).max().orElseThrow();
  }
}
