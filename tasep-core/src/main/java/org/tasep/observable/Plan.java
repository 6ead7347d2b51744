package org.tasep.observable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Cancellation;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.process.Fleet;
import org.tasep.process.Query;
import org.tasep.process.Reach;
import org.tasep.process.Variable;

/**
 * A question stated in elementary probabilities: the queries, and the rows as forms in them.
 *
 * <p>Queries keep the order in which they are first named, so name them in an order in which
 * neighbours differ little.
 */
final class Plan {
  private final Fleet fleet;
  private final Windows windows;
  private final double log2Negligible;
  private final double log2Cutoff;
  private final Map<BigFraction, Reach> reaches = new HashMap<>();
  private final Map<Query, Integer> keys = new HashMap<>();
  private final List<Query> queries = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final Map<Window, List<Form>> edges = new LinkedHashMap<>();
  private double bytesLeft;

  /**
   * Starts an empty plan.
   *
   * @param log2Negligible the error that cutting a sum short may cause
   * @param bytes the memory that the plan may take
   */
  Plan(Fleet fleet, Windows windows, double log2Negligible, double log2Cutoff, double bytes) {
    this.fleet = fleet;
    this.windows = windows;
    this.log2Negligible = log2Negligible;
    this.log2Cutoff = log2Cutoff;
    this.bytesLeft = bytes;
  }

  Fleet fleet() {
    return fleet;
  }

  Reach reach(BigFraction time) {
    return reaches.computeIfAbsent(time, unused -> new Reach(fleet, time));
  }

  /** Returns a window for a sum in which mass outside counts with at most this weight. */
  Window window(BigFraction time, Variable counter, double log2Weight) {
    reserve(1);
    return windows.of(reach(time), counter, log2Negligible - log2Weight);
  }

  /** Returns a window that holds every outcome above the cutoff. */
  Window windowAboveCutoff(BigFraction time, Variable counter) {
    reserve(1);
    return windows.of(reach(time), counter, log2Cutoff - 3);
  }

  /** Refuses the plan if so many more terms would not fit. */
  void expect(double terms) {
    if (terms * bytesPerTerm() > bytesLeft) {
      throw new LimitException(
          "the question needs more elementary probabilities than fit in memory",
          Remedy.SAMPLE,
          Remedy.SMALLER_SYSTEM,
          Remedy.MORE_MEMORY);
    }
  }

  private void reserve(double terms) {
    Cancellation.check();
    expect(terms);
    bytesLeft -= terms * bytesPerTerm();
  }

  /** The hops are held by the query, by its problem and by the selection of its columns. */
  private double bytesPerTerm() {
    return 900 + 32.0 * fleet.size();
  }

  /** Returns the key of the event that every particle makes at least these hops. */
  int tail(BigFraction time, long[] hops) {
    reserve(1);
    Optional<Query> query = reach(time).tail(hops);
    boolean sure =
        query.isPresent()
            && fleet.rule().blocking()
            && Arrays.stream(query.get().hops()).allMatch(n -> n == 0);
    return sure ? Form.ONE : key(query);
  }

  /** Returns the key of the event that a count of hops or crossings is at least n. */
  int tail(BigFraction time, Variable counter, long n) {
    return tail(time, counter.thresholds(fleet, n));
  }

  /** Returns the key of the event that two particles, by unrolled index, reach these levels. */
  int tail(BigFraction time, int first, long firstLevel, int second, long secondLevel) {
    long[] hops = new long[fleet.size()];
    hops[fleet.wrap(first)] = firstLevel - fleet.level(first);
    hops[fleet.wrap(second)] =
        Math.max(hops[fleet.wrap(second)], secondLevel - fleet.level(second));
    return tail(time, hops);
  }

  /** Returns the key of the event that the particles make exactly these hops. */
  int point(BigFraction time, long[] hops) {
    reserve(1);
    return key(reach(time).point(hops));
  }

  private int key(Optional<Query> query) {
    if (query.isEmpty()) {
      return Form.NEVER;
    }
    if (query.get().time().signum() == 0) {
      return Form.ONE;
    }
    Integer known = keys.putIfAbsent(query.get(), queries.size());
    if (known == null) {
      queries.add(query.get());
    }
    return known == null ? queries.size() - 1 : known;
  }

  void add(Output output) {
    reserve(1);
    outputs.add(output);
    for (Form form : output.forms()) {
      for (Window window : form.log2Slacks().keySet()) {
        edges.computeIfAbsent(window, this::edgesOf);
      }
    }
  }

  private List<Form> edgesOf(Window window) {
    return List.of(
        new Form().add(Form.ONE, 1).add(tail(window.time(), window.counter(), window.low()), -1),
        new Form().add(tail(window.time(), window.counter(), window.high() + 1), 1));
  }

  List<Output> outputs() {
    return outputs;
  }

  /** Returns the mass below and above each window that cuts a sum short. */
  Map<Window, List<Form>> edges() {
    return edges;
  }

  Query query(int key) {
    return queries.get(key);
  }

  /** Returns the queries that have not cancelled. */
  List<Query> needed() {
    BitSet used = new BitSet();
    Stream.concat(outputs.stream().map(Output::forms), edges.values().stream())
        .flatMap(List::stream)
        .forEach(form -> form.keys().stream().filter(key -> key >= 0).forEach(used::set));
    return used.stream().mapToObj(queries::get).toList();
  }
}
