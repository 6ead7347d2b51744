package org.tasep.master;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.process.Answers;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.QuerySolver;
import org.tasep.process.UnitCosts;
import org.tasep.process.Work;

/**
 * Answers queries by a {@link Chain} of all particles' hops, for few hops at any time. Hops are
 * counted to one past the most that a query asks, since no query tells later states apart.
 */
public record HopChain(ParticleSystem system, double log2Error, Work work)
    implements QuerySolver<Ball> {

  @Override
  public Algebra<Ball> algebra() {
    return Ball.algebra((int) -log2Error + 2 * Long.SIZE);
  }

  private StateSpace space(List<Query> queries) {
    long[] ceilings = new long[system.size()];
    for (Query query : queries) {
      Arrays.setAll(ceilings, i -> Math.max(ceilings[i], query.hops()[i] + 1));
    }
    return StateSpace.upTo(system, ceilings);
  }

  private Chain chain(List<Query> queries) {
    List<BigFraction> times = queries.stream().map(Query::time).distinct().sorted().toList();
    return new Chain(system, space(queries), times, log2Error, work);
  }

  @Override
  public Cost cost(List<Query> queries) {
    if (queries.isEmpty()) {
      return Cost.NONE;
    }
    double matches = space(queries).size() * (double) queries.stream().filter(Query::tail).count();
    return chain(queries).cost().then(new Cost(matches * UnitCosts.MATCH, 0));
  }

  @Override
  public Optional<Answers<Ball>> evaluate(List<Query> queries) {
    List<List<Query>> byTime = List.copyOf(Query.byTime(queries).values());
    Map<Query, Ball> values = new HashMap<>();
    chain(queries)
        .run(
            (index, law, log2Missing) ->
                byTime
                    .get(index)
                    .forEach(
                        query ->
                            values.put(query, law.weightOf(system, query).widen(log2Missing))));
    return work.hasStopped() ? Optional.empty() : Optional.of(Answers.of(queries, values));
  }
}
