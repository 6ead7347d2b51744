package org.tasep.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Event;
import org.tasep.NumberQuestion;
import org.tasep.determinant.exact.ExactDeterminant;
import org.tasep.model.Request;
import org.tasep.model.Update;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Reach;
import org.tasep.process.Rule;
import org.tasep.process.Variable;
import org.tasep.process.Work;
import org.tasep.sampling.Simulator;

/** A random point or tail, from every family of rates and every part of the law. */
record RandomQuestion(RandomModel model, Query query) {

  /** The exact answer to a question may cost this many seconds. */
  private static final double MOST_SECONDS = 0.4;

  /** Draws a possible event that is not sure, with up to so many particles. */
  static RandomQuestion draw(long seed, int mostParticles) {
    SplittableRandom random = new SplittableRandom(seed);
    Work work = new Work(Request.exact());

    int size = 1 + random.nextInt(mostParticles);
    for (int latest = 400; ; latest = Math.max(2, latest * 2 / 3)) {
      Update update =
          random.nextInt(12) == 0
              ? Update.VICIOUS
              : random.nextBoolean() ? Update.BACKWARD : Update.PARALLEL;
      RandomModel model = RandomModel.draw(random, size, update, random.nextInt(6) == 0);
      ParticleSystem system = model.system();
      Optional<Query> query = query(random, system, BigFraction.of(1 + random.nextInt(latest)));
      if (query.isPresent()
          && ExactDeterminant.fractions(system, work).cost(List.of(query.get())).seconds()
              < MOST_SECONDS) {
        return new RandomQuestion(model, query.get());
      }
    }
  }

  /**
   * Takes the hops from a run whose rates are tilted, which reaches the centre and both far tails.
   */
  private static Optional<Query> query(
      SplittableRandom random, ParticleSystem system, BigFraction time) {
    int tilt = random.nextInt(4);
    BigFraction share = BigFraction.of(1 + random.nextInt(9), 10);
    BigFraction[] tilted =
        system.rates().stream()
            .map(
                v ->
                    v.signum() == 0 || ParticleSystem.isOne(v) || tilt < 2
                        ? v
                        : tilt == 2
                            ? v.multiply(share)
                            : v.add(BigFraction.ONE.subtract(v).multiply(share)))
            .toArray(BigFraction[]::new);
    ParticleSystem mover =
        new ParticleSystem(
            new Rule(true, true, system.rule().delay()),
            system.length(),
            IntStream.range(0, system.size()).mapToLong(system::level).toArray(),
            tilted);
    long[] hops = new long[system.size()];
    Simulator.of(mover, List.of(time), random.nextLong())
        .run(0, 1, (index, start, seen) -> System.arraycopy(seen, 0, hops, 0, hops.length));
    Reach reach = new Reach(system, time);
    int kind = system.rule().blocking() ? random.nextInt(3) : 0;
    if (kind == 0) {
      return reach.point(hops);
    }
    int particle = random.nextInt(hops.length);
    return reach
        .tail(kind == 1 ? hops : Variable.hops(particle).thresholds(system, hops[particle]))
        .filter(query -> Arrays.stream(query.hops()).sum() > 0);
  }

  /** Returns the same question as the library's users would ask it. */
  NumberQuestion throughTheApi() {
    return model
        .model()
        .at(query.time())
        .probability(query.tail() ? Event.allHopsAtLeast(query.hops()) : Event.hops(query.hops()));
  }

  /** Returns the command that asks it. */
  @Override
  public String toString() {
    return (query.tail() ? "tail " : "probability ")
        + model
        + " --time "
        + query.steps()
        + " --hops "
        + Arrays.stream(query.hops()).mapToObj(Long::toString).collect(Collectors.joining(","));
  }
}
