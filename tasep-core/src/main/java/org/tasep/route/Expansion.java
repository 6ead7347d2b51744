package org.tasep.route;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Cancellation;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Reach;
import org.tasep.process.Solution;
import org.tasep.process.Term;
import org.tasep.process.Tuning;

/** Combinations written out in queries, in which equal ones cancel before any is evaluated. */
final class Expansion {
  /** The key of the sure event. */
  private static final int SURE = -1;

  /** The key of the impossible event. */
  private static final int NEVER = -2;

  /** Only tunes: a large prime, by which a sample of pairs spreads over both of their levels. */
  private static final long SCATTER = 1_000_003;

  private final ParticleSystem system;
  private final Map<BigFraction, Reach> reaches = new HashMap<>();
  private final Map<Query, Integer> keys = new HashMap<>();
  private final List<Query> queries = new ArrayList<>();

  /** For each query, numbers by which neighbours that differ little sort next to each other. */
  private final List<long[]> places = new ArrayList<>();

  private final IdentityHashMap<Term, Map<Integer, Long>> ofTerm = new IdentityHashMap<>();
  private final IdentityHashMap<LinearCombination, Map<Integer, BigInteger>> ofSum =
      new IdentityHashMap<>();

  /** The most queries that fit. Further ones are passed over, and the expansion is discarded. */
  private final double room;

  /** Says which parts are written out, from a number that is nearly the same for neighbours. */
  private final LongPredicate keeps;

  private long partsSeen;
  private long partsKept;

  private Expansion(ParticleSystem system, double room, LongPredicate keeps) {
    this.room = room;
    this.system = system;
    this.keeps = keeps;
  }

  /** Writes out only some parts of them. That serves to price them, and gives no values. */
  static Expansion sample(
      ParticleSystem system, List<LinearCombination> sums, LongPredicate keeps) {
    Expansion expansion = new Expansion(system, Double.POSITIVE_INFINITY, keeps);
    sums.forEach(expansion::add);
    return expansion;
  }

  /** Returns the share of all parts that was written out. */
  double share() {
    return (double) partsKept / (double) partsSeen;
  }

  private boolean keeps(long at) {
    partsSeen++;
    boolean kept = keeps.test(at);
    partsKept += kept ? 1 : 0;
    return kept;
  }

  /** Writes combinations out, unless that would take more than these bytes. */
  static Optional<Expansion> of(ParticleSystem system, List<LinearCombination> sums, double bytes) {
    double room = bytes / system.bytesPerQuery();
    Expansion expansion = new Expansion(system, room, at -> true);
    for (LinearCombination sum : sums) {
      expansion.add(sum);
      if (expansion.queries.size() > room) {
        return Optional.empty();
      }
    }
    expansion.ofTerm.clear();
    return Optional.of(expansion);
  }

  private void add(LinearCombination sum) {
    Map<Integer, BigInteger> merged = new TreeMap<>();
    for (LinearCombination.Summand summand : sum.summands()) {
      if (queries.size() > room) {
        return;
      }
      ofTerm
          .computeIfAbsent(summand.term(), this::expand)
          .forEach(
              (key, count) ->
                  merged.merge(
                      key,
                      summand.coefficient().multiply(BigInteger.valueOf(count)),
                      BigInteger::add));
    }
    merged.values().removeIf(coefficient -> coefficient.signum() == 0);
    ofSum.put(sum, merged.isEmpty() ? Map.of() : merged);
  }

  private Map<Integer, Long> expand(Term term) {
    long step = term.time().longValue();
    Map<Integer, Long> counts = new HashMap<>();
    term.expand(
        system,
        new Term.Parts() {
          @Override
          public void tail(int particle, long level, long weight) {
            if (keeps(step + level)) {
              add(reach().tail(hops(particle, level)), weight, 1, particle, level);
            }
          }

          @Override
          public void pair(int rear, long rearLevel, int front, long frontLevel, int sign) {
            if (keeps(step + frontLevel + SCATTER * Math.floorDiv(rearLevel, Tuning.SAMPLED_RUN))) {
              long[] hops = hops(rear, rearLevel);
              hops[system.wrap(front)] =
                  Math.max(hops[system.wrap(front)], frontLevel - system.level(front));
              add(reach().tail(hops), sign, 2, front, frontLevel, -rear, rearLevel);
            }
          }

          @Override
          public void joint(long[] hops, boolean atLeast) {
            if (keeps(partsSeen)) {
              add(atLeast ? reach().tail(hops) : reach().point(hops), 1, 0);
            }
          }

          private Reach reach() {
            return reaches.computeIfAbsent(term.time(), time -> new Reach(system, time));
          }

          private void add(Optional<Query> query, long weight, long... place) {
            int key = query.isEmpty() || queries.size() > room ? NEVER : key(query.get(), place);
            if (key != NEVER) {
              counts.merge(key, weight, Math::addExact);
            }
          }
        });
    return counts.isEmpty() ? Map.of() : counts;
  }

  private long[] hops(int particle, long level) {
    long[] hops = new long[system.size()];
    hops[system.wrap(particle)] = level - system.level(particle);
    return hops;
  }

  private int key(Query query, long[] place) {
    Cancellation.check();
    boolean sure =
        query.tail()
            && system.rule().blocking()
            && Arrays.stream(query.hops()).allMatch(n -> n == 0);
    if (sure || query.time().signum() == 0) {
      return SURE;
    }
    Integer known = keys.putIfAbsent(query, queries.size());
    if (known != null) {
      return known;
    }
    queries.add(query);
    places.add(place);
    return queries.size() - 1;
  }

  /**
   * Returns the queries of some of the sums that have not cancelled, in an order in which
   * neighbours differ little.
   */
  List<Query> needed(List<LinearCombination> sums) {
    BitSet used = new BitSet();
    sums.forEach(
        sum ->
            Objects.requireNonNull(ofSum.get(sum)).keySet().stream()
                .filter(key -> key >= 0)
                .forEach(used::set));
    return used.stream()
        .boxed()
        .sorted(
            Comparator.comparing((Integer key) -> queries.get(key).time())
                .thenComparing(places::get, Arrays::compare))
        .map(queries::get)
        .toList();
  }

  /** Returns the values of the combinations, from those of the needed queries. */
  <N> Solution<N> solution(Algebra<N> algebra, Map<Query, N> values, boolean proven) {
    return new Solution<>(
        sum -> {
          List<N> multiples = new ArrayList<>();
          Objects.requireNonNull(ofSum.get(sum))
              .forEach(
                  (key, coefficient) ->
                      multiples.add(
                          algebra.times(
                              coefficient,
                              key == SURE
                                  ? algebra.of(1)
                                  : Objects.requireNonNull(values.get(queries.get(key))))));
          return sum.total(algebra, multiples);
        },
        proven);
  }
}
