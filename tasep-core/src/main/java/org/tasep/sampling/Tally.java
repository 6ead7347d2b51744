package org.tasep.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tasep.process.ParticleSystem;

/** What some runs showed at one time: how often each outcome came up, or sums of real numbers. */
final class Tally {
  private final Map<Long, long[]> numbers = new HashMap<>();
  private final Map<List<Long>, long[]> configurations = new HashMap<>();

  /** For each real number: its sum, that of its squares, its least and its largest value. */
  private double[][] reals = {};

  private final List<Tally> parts = new ArrayList<>();

  /** Returns the tally of one of several observables. */
  Tally part(int index) {
    while (parts.size() <= index) {
      parts.add(new Tally());
    }
    return parts.get(index);
  }

  void count(long outcome) {
    numbers.computeIfAbsent(outcome, unused -> new long[1])[0]++;
  }

  void count(List<Long> sites) {
    configurations.computeIfAbsent(sites, unused -> new long[1])[0]++;
  }

  void record(int index, double value) {
    merge(index, value, value * value, value, value);
  }

  private void merge(int index, double sum, double squares, double least, double most) {
    if (index >= reals.length) {
      int known = reals.length;
      reals = Arrays.copyOf(reals, index + 1);
      for (int k = known; k <= index; k++) {
        reals[k] = new double[] {0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
      }
    }
    double[] real = reals[index];
    real[0] += sum;
    real[1] += squares;
    real[2] = least < real[2] ? least : real[2];
    real[3] = most > real[3] ? most : real[3];
  }

  void addAll(Tally other) {
    for (int k = 0; k < other.parts.size(); k++) {
      part(k).addAll(other.parts.get(k));
    }
    other.numbers.forEach(
        (outcome, hits) -> numbers.computeIfAbsent(outcome, unused -> new long[1])[0] += hits[0]);
    other.configurations.forEach(
        (sites, hits) ->
            configurations.computeIfAbsent(sites, unused -> new long[1])[0] += hits[0]);
    for (int k = other.reals.length - 1; k >= 0; k--) {
      merge(k, other.reals[k][0], other.reals[k][1], other.reals[k][2], other.reals[k][3]);
    }
  }

  int outcomes() {
    return numbers.size() + configurations.size() + parts.stream().mapToInt(Tally::outcomes).sum();
  }

  NavigableMap<Long, Long> numbers() {
    return flatten(numbers, new TreeMap<>());
  }

  NavigableMap<List<Long>, Long> configurations() {
    return flatten(configurations, new TreeMap<>(ParticleSystem.SITE_ORDER));
  }

  double mean(int index, long samples) {
    return reals[index][0] / (double) samples;
  }

  double variance(int index, long samples) {
    return reals[index][1] / (double) samples - mean(index, samples) * mean(index, samples);
  }

  double range(int index) {
    return reals[index][3] - reals[index][2];
  }

  private static <K> NavigableMap<K, Long> flatten(
      Map<K, long[]> counts, NavigableMap<K, Long> sorted) {
    counts.forEach((outcome, hits) -> sorted.put(outcome, hits[0]));
    return sorted;
  }
}
