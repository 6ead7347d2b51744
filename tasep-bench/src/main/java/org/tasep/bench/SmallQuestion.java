package org.tasep.bench;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.tasep.Event;
import org.tasep.Quantity;
import org.tasep.Question;
import org.tasep.Snapshot;
import org.tasep.Tasep;
import org.tasep.model.InvalidInputException;

/**
 * A random question of any command on a small model, at a time whose logarithm is even up to 10⁹.
 *
 * @param words its command and options, but for the model and the time
 * @param time none for a question about the steady state or a passage
 */
record SmallQuestion(RandomModel drawn, String words, OptionalLong time, Question question) {
  private static final int KINDS = 22;

  /** Throws {@link InvalidInputException} if what it has drawn makes no sense. */
  static SmallQuestion draw(SplittableRandom random) {
    RandomModel drawn = RandomModel.drawSmall(random);
    Tasep model = drawn.model();
    long time = (long) Math.pow(10, 9 * random.nextDouble());
    int particle = 1 + random.nextInt(model.particles());
    long bond = random.nextLong(model.ringLength().orElse(30));
    // Half of the counts lie near the usual ones, and half anywhere.
    double usual = Collections.min(model.rates()).doubleValue() * (double) time;
    long count =
        (long)
            Math.min(
                1e9,
                random.nextBoolean()
                    ? usual * (0.3 + random.nextDouble()) + 1
                    : Math.pow((double) time, random.nextDouble()));
    List<Quantity> quantities =
        List.of(
            Quantity.hops(particle),
            Quantity.current(bond),
            Quantity.gap(particle),
            Quantity.jam(particle));
    List<String> names =
        List.of(
            "hops --particle " + particle,
            "current --bond " + bond,
            "gap --particle " + particle,
            "jam --particle " + particle);
    Snapshot now = model.at(time);
    long[] counts = LongStream.generate(() -> count).limit(model.particles()).toArray();
    long[] sites =
        model.start().stream()
            .mapToLong(site -> (site + count) % model.ringLength().orElse(Long.MAX_VALUE))
            .toArray();
    String passage = "--of passage --particle " + particle + " --hops " + count;
    int kind = random.nextInt(KINDS);
    Map.Entry<String, Question> asked =
        switch (kind) {
          case 0, 1, 2, 3 ->
              Map.entry(
                  "distribution --of " + names.get(kind), now.distribution(quantities.get(kind)));
          case 4, 5, 6, 7 ->
              Map.entry(
                  "moments --of " + names.get(kind - 4), now.moments(quantities.get(kind - 4)));
          case 8 -> Map.entry("velocity", now.velocity());
          case 9 -> Map.entry("velocity --particle " + particle, now.velocity(particle));
          case 10 -> Map.entry("density", now.density());
          case 11 -> Map.entry("gaps", now.gaps());
          case 12 ->
              Map.entry(
                  "tail --particle " + particle + " --hops " + count,
                  now.probability(Event.hopsAtLeast(particle, count)));
          case 13 ->
              Map.entry(
                  "tail --bond " + bond + " --current " + count,
                  now.probability(Event.currentAtLeast(count, bond)));
          case 14 ->
              Map.entry("probability --hops " + list(counts), now.probability(Event.hops(counts)));
          case 15 ->
              Map.entry("probability --end " + list(sites), now.probability(Event.sites(sites)));
          case 16 -> Map.entry("distribution --of configuration", now.configurations());
          case 17 ->
              Map.entry(
                  "distribution " + passage,
                  model.passage(quantities.get(0), count).distribution());
          case 18 ->
              Map.entry("moments " + passage, model.passage(quantities.get(0), count).moments());
          case 19 -> Map.entry("stationary", model.stationary());
          case 20 -> Map.entry("cumulants", model.cumulants(4));
          default ->
              Map.entry("large-deviations --tilt=-1,0.01,1", model.largeDeviations("-1,0.01,1"));
        };
    return new SmallQuestion(
        drawn,
        asked.getKey(),
        kind < 17 ? OptionalLong.of(time) : OptionalLong.empty(),
        asked.getValue());
  }

  private static String list(long[] numbers) {
    return Arrays.stream(numbers).mapToObj(Long::toString).collect(Collectors.joining(","));
  }

  /** Returns its command line. */
  @Override
  public String toString() {
    return words + " " + drawn + (time.isPresent() ? " --time " + time.getAsLong() : "");
  }
}
