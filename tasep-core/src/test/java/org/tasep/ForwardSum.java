package org.tasep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tasep.model.Update;

/**
 * The likelihood of snapshots by following every configuration, with no determinant. It is a
 * polynomial or an entire function of the rates, so it may be differenced across 0 and 1.
 */
record ForwardSum(
    long length, Update update, boolean named, boolean wrapped, List<BigDecimal> rates) {
  static final MathContext DIGITS = new MathContext(110);

  BigDecimal of(List<Integer> times, List<List<Long>> snapshots) {
    Map<List<Long>, BigDecimal> law = Map.of(snapshots.get(0), BigDecimal.ONE);
    for (int k = 1; k < times.size(); k++) {
      List<Long> seen = snapshots.get(k);
      law = new HashMap<>(after(law, times.get(k) - times.get(k - 1), seen));
      law.keySet()
          .removeIf(sites -> !(named ? sites : sites.stream().sorted().toList()).equals(seen));
    }
    return law.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private Map<List<Long>, BigDecimal> after(
      Map<List<Long>, BigDecimal> start, int time, List<Long> end) {
    Map<List<Long>, BigDecimal> law = start;
    if (update != Update.CONTINUOUS) {
      for (int step = 0; step < time; step++) {
        law = step(law, end);
      }
      return law;
    }
    Map<List<Long>, BigDecimal> sum = new HashMap<>(law);
    for (int k = 1;
        law.values().stream().anyMatch(term -> term.abs().doubleValue() > 1e-100);
        k++) {
      law = generator(law, BigDecimal.valueOf(time).divide(BigDecimal.valueOf(k), DIGITS), end);
      law.forEach((sites, term) -> add(sum, sites, term, end));
    }
    return sum;
  }

  private void add(
      Map<List<Long>, BigDecimal> law, List<Long> sites, BigDecimal mass, List<Long> end) {
    if (wrapped || IntStream.range(0, sites.size()).allMatch(i -> sites.get(i) <= end.get(i))) {
      law.merge(sites, mass.round(DIGITS), (a, b) -> a.add(b, DIGITS));
    }
  }

  private boolean isBlocked(List<Long> sites, int i) {
    return sites.stream()
        .anyMatch(
            other ->
                length > 0
                    ? Math.floorMod(other - sites.get(i) - 1, length) == 0
                    : other == sites.get(i) + 1);
  }

  private List<Long> hopped(List<Long> sites, int i) {
    List<Long> moved = new ArrayList<>(sites);
    moved.set(i, wrapped ? (sites.get(i) + 1) % length : sites.get(i) + 1);
    return moved;
  }

  private Map<List<Long>, BigDecimal> generator(
      Map<List<Long>, BigDecimal> law, BigDecimal factor, List<Long> end) {
    Map<List<Long>, BigDecimal> change = new HashMap<>();
    law.forEach(
        (sites, mass) -> {
          for (int i = 0; i < sites.size(); i++) {
            if (!isBlocked(sites, i)) {
              BigDecimal flow = mass.multiply(factor, DIGITS).multiply(rates.get(i));
              add(change, hopped(sites, i), flow, end);
              add(change, sites, flow.negate(), end);
            }
          }
        });
    return change;
  }

  private Map<List<Long>, BigDecimal> step(Map<List<Long>, BigDecimal> law, List<Long> end) {
    Map<List<Long>, BigDecimal> next = new HashMap<>();
    int size = rates.size();
    for (int tries = 0; tries < 1 << size; tries++) {
      BigDecimal chance = BigDecimal.ONE;
      for (int i = 0; i < size; i++) {
        chance =
            chance.multiply(
                (tries >> i & 1) == 1 ? rates.get(i) : BigDecimal.ONE.subtract(rates.get(i)));
      }
      for (Map.Entry<List<Long>, BigDecimal> state : law.entrySet()) {
        add(next, moved(state.getKey(), tries), state.getValue().multiply(chance), end);
      }
    }
    return next;
  }

  /** Under the backward update a particle may follow into a site that has just been left. */
  private List<Long> moved(List<Long> start, int tries) {
    List<Long> sites = start;
    int left = tries;
    for (int round = 0; round < (update == Update.BACKWARD ? start.size() : 1); round++) {
      List<Long> before = sites;
      for (int i = 0; i < start.size(); i++) {
        if ((left >> i & 1) == 1 && !isBlocked(before, i)) {
          sites = hopped(sites, i);
          left -= 1 << i;
        }
      }
    }
    return sites;
  }

  /** Returns the derivative of the logarithm by one rate, to about 55 digits. */
  BigDecimal score(int particle, List<Integer> times, List<List<Long>> snapshots) {
    BigDecimal step = BigDecimal.ONE.scaleByPowerOfTen(-30);
    BigDecimal rise =
        with(particle, step)
            .of(times, snapshots)
            .subtract(with(particle, step.negate()).of(times, snapshots));
    return rise.divide(step.add(step).multiply(of(times, snapshots)), DIGITS);
  }

  private ForwardSum with(int particle, BigDecimal change) {
    List<BigDecimal> changed = new ArrayList<>(rates);
    changed.set(particle, rates.get(particle).add(change));
    return new ForwardSum(length, update, named, wrapped, changed);
  }
}
