package org.tasep.master;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Integers;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.arithmetic.SparsePolynomial;
import org.tasep.process.Answers;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.QuerySolver;
import org.tasep.process.Reach;
import org.tasep.process.UnitCosts;
import org.tasep.process.Variable;
import org.tasep.process.Work;

/**
 * The master equation of discrete time in fractions or polynomials, one step after another. The
 * cost is exponential in P.
 *
 * @param <W> the type of the weights
 * @param <N> that of the probabilities
 * @param unit a weight of a stationary start is multiplied by this to the power H, to make it whole
 * @param toProbability given a number of steps, what turns a weight after them into a probability
 * @param bytesAfter about the size of a weight after so many steps
 */
public record ExactMaster<W, N>(
    ParticleSystem system,
    Work work,
    Algebra<W> weights,
    IntFunction<Moves.Turn<W>> turns,
    BigInteger unit,
    Algebra<N> algebra,
    LongFunction<Function<W, N>> toProbability,
    DoubleUnaryOperator bytesAfter)
    implements QuerySolver<N> {

  /** Sees the weights at the time with one index, with what turns one into a probability. */
  @FunctionalInterface
  public interface Visitor<W, N> {
    void see(int timeIndex, Law<W> law, Function<W, N> toProbability);
  }

  /** Answers with fractions. With rates a/d, weights are integers over the product of all d^T. */
  public static ExactMaster<BigInteger, Quotient> fractions(ParticleSystem system, Work work) {
    GapWeights starts = new GapWeights(system);
    BigInteger unit =
        system.isStationary() ? GapWeights.commonDenominator(starts.ratios()) : BigInteger.ONE;
    double bytesPerStep =
        system.rates().stream().mapToDouble(rate -> Log2.of(rate.getDenominator())).sum() / 8;
    return new ExactMaster<>(
        system,
        work,
        Integers.ALGEBRA,
        k -> {
          BigInteger above = system.rate(k).getNumerator();
          BigInteger below = system.rate(k).getDenominator();
          return new Moves.Turn<>(above, below.subtract(above), below);
        },
        unit,
        Quotient.ALGEBRA,
        steps -> {
          BigInteger base =
              system.rates().stream()
                  .map(BigFraction::getDenominator)
                  .reduce(BigInteger.ONE, BigInteger::multiply);
          BigInteger total =
              system.isStationary() ? starts.total(Integers.ALGEBRA, unit) : BigInteger.ONE;
          BigInteger divisor = base.pow(Math.toIntExact(steps)).multiply(total);
          BigInteger radical = base.multiply(total);
          return weight -> new Quotient(weight, divisor, radical);
        },
        steps -> steps * bytesPerStep);
  }

  /** Answers with polynomials. The system's own rates must lie strictly between 0 and 1. */
  public static QuerySolver<SparsePolynomial> polynomials(
      ParticleSystem system, boolean oneVariable, Work work) {
    Algebra<SparsePolynomial> algebra = SparsePolynomial.ALGEBRA;
    return new ExactMaster<SparsePolynomial, SparsePolynomial>(
        system,
        work,
        algebra,
        k -> {
          SparsePolynomial rate = SparsePolynomial.variable(oneVariable ? 0 : k);
          return new Moves.Turn<>(rate, algebra.subtract(algebra.of(1), rate), algebra.of(1));
        },
        BigInteger.ONE,
        algebra,
        steps -> Function.identity(),
        steps ->
            400 * (oneVariable ? system.size() * steps : Math.pow(steps / 2 + 1, system.size())));
  }

  @Override
  public Cost cost(List<Query> queries) {
    return cost(
        queries.stream().mapToLong(Query::steps).max().orElse(0),
        (double) queries.stream().filter(Query::tail).count() / 4);
  }

  /** Returns the cost of so many steps, if each state's weight is then added to so many sums. */
  public Cost cost(long steps, double sums) {
    if (steps == 0 && !system.isStationary()) {
      return Cost.NONE;
    }
    long[] most = new long[system.size()];
    Reach reach = new Reach(system, BigFraction.of(steps));
    Arrays.setAll(most, k -> system.isStationary() ? steps : reach.most(k));
    double states = StateSpace.countUpTo(system, most);
    double bytes = bytesAfter.applyAsDouble((double) steps);
    return new Cost(
        states * ((double) steps * Moves.count(system) + sums) * UnitCosts.exactMove(bytes),
        2 * states * (bytes + 190 + 8.0 * system.size()));
  }

  @Override
  public Optional<Answers<N>> evaluate(List<Query> queries) {
    NavigableMap<BigFraction, List<Query>> byTime = Query.byTime(queries);
    List<List<Query>> due = List.copyOf(byTime.values());
    Map<Query, N> values = new HashMap<>();
    run(
        List.copyOf(byTime.keySet()),
        (index, law, scale) ->
            due.get(index)
                .forEach(query -> values.put(query, scale.apply(law.weightOf(system, query)))));
    return Optional.of(Answers.of(queries, values));
  }

  /** Shows the weights at each of some rising times. */
  public void run(List<BigFraction> times, Visitor<W, N> visitor) {
    Moves<W> moves = moves();
    Law<W> law = Law.atStart(system, weights, unit);
    double last = times.get(times.size() - 1).doubleValue();
    long done = 0;
    for (int index = 0; index < times.size(); index++) {
      while (done < times.get(index).longValue()) {
        law = after(law, moves, 1);
        // Both the states and their weights grow with time.
        work.progress("master equation", Math.pow((double) ++done / last, 2));
      }
      visitor.see(index, law, toProbability.apply(done));
    }
  }

  /**
   * Returns the law of a count after some steps and of another after as many or more, by both
   * values.
   */
  public Map<Long, Map<Long, N>> joint(
      Variable early, long earlySteps, Variable late, long lateSteps) {
    Moves<W> moves = moves();
    Map<Long, Law<W>> parts = new HashMap<>();
    after(Law.atStart(system, weights, unit), moves, earlySteps)
        .forEach(
            (state, weight) ->
                parts
                    .computeIfAbsent(
                        early.measure(state.start(), state.hops()), unused -> new Law<>(weights))
                    .add(state, weight));
    Function<W, N> scale = toProbability.apply(lateSteps);
    Map<Long, Map<Long, N>> joint = new HashMap<>();
    parts.forEach(
        (value, part) -> {
          Map<Long, W> sums = new HashMap<>();
          after(part, moves, lateSteps - earlySteps)
              .forEach(
                  (state, weight) ->
                      sums.merge(late.measure(state.start(), state.hops()), weight, weights::add));
          Map<Long, N> chances = new HashMap<>();
          sums.forEach((other, weight) -> chances.put(other, scale.apply(weight)));
          joint.put(value, chances);
          work.progress("master equation", joint.size() / (double) parts.size());
        });
    return joint;
  }

  private Moves<W> moves() {
    return new Moves<>(system, weights, IntStream.range(0, system.size()).mapToObj(turns).toList());
  }

  private Law<W> after(Law<W> start, Moves<W> moves, long steps) {
    Law<W> law = start;
    for (long step = 0; step < steps; step++) {
      Law<W> next = new Law<>(weights);
      law.forEach(
          (state, weight) ->
              moves.from(state, weight, (hops, after) -> next.add(state.with(hops), after)));
      law = next;
    }
    return law;
  }
}
