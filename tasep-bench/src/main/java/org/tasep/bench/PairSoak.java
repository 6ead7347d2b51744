package org.tasep.bench;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Quantity;
import org.tasep.Question;
import org.tasep.Tasep;
import org.tasep.Timeline;
import org.tasep.model.Enclosure;
import org.tasep.model.LimitException;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

/** Compares determinants with the master equation on random questions about two counts. */
public final class PairSoak {
  private static final List<String> USUAL_RATES =
      List.of("0.5", "0.3", "0.8", "0.65", "0.05", "0.97");
  private static final List<String> EXTREME_RATES = List.of("0.5", "0.7", "0", "1");
  private static final Request DETERMINANTS =
      Request.checked().withMethod(Method.DETERMINANT).withThreads(1).withCostLimit(20);

  /** What the master equation in doubles may be off by. */
  private static final double ROUNDING = 1e-11;

  private PairSoak() {}

  /** Takes the number of questions and the first seed. */
  public static void main(String[] args) {
    int count = args.length > 0 ? Integer.parseInt(args[0]) : 2000;
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 0;
    Map<String, Integer> counts = new TreeMap<>();
    for (int seed = first; seed < first + count; seed++) {
      String outcome;
      try {
        outcome = seed % 4 == 1 ? compareContinuous(seed) : compare(question(seed));
      } catch (LimitException refused) {
        outcome = "refused";
      }
      counts.merge(outcome, 1, Integer::sum);
      if (!outcome.equals("right")) {
        System.out.println("seed " + seed + ": " + outcome);
      }
    }
    System.out.println(counts);
    System.exit(counts.keySet().stream().allMatch(List.of("right", "refused")::contains) ? 0 : 1);
  }

  private static Tasep model(int seed, SplittableRandom random, Update update) {
    int size = random.nextInt(1, 5);
    int length = size + random.nextInt(1, 5);
    List<String> pool = seed % 10 == 0 ? EXTREME_RATES : USUAL_RATES;
    long[] sites =
        Tasep.onRing(length).start("random:" + size).seed(seed).build().start().stream()
            .mapToLong(Long::longValue)
            .toArray();
    return (random.nextInt(4) == 0 ? Tasep.onLine() : Tasep.onRing(length))
        .start(sites)
        .rates(
            IntStream.range(0, size)
                .mapToObj(i -> pool.get(random.nextInt(pool.size())))
                .toArray(String[]::new))
        .update(update)
        .build();
  }

  /** One question in eight has time for several laps. */
  private static Question question(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Tasep model = model(seed, random, random.nextBoolean() ? Update.BACKWARD : Update.PARALLEL);
    int size = model.particles();
    int time = random.nextInt(2, seed % 8 == 3 && model.ringLength().isPresent() ? 50 : 11);
    Timeline late = model.at(time);
    BigFraction early = BigFraction.of(random.nextInt(time));
    int particle = random.nextInt(1, size + 1);
    int other = random.nextInt(1, size + 1);
    Quantity count =
        random.nextInt(3) == 0
            ? Quantity.current(model.start().get(size - 1))
            : Quantity.hops(particle);
    return switch (random.nextInt(6)) {
      case 0 -> late.covariance(particle, other);
      case 1 -> late.covariance(particle, other, early);
      case 2 -> late.jointTail(particle, random.nextInt(time), other, random.nextInt(3), early);
      case 3 -> late.since(early).tail(count, random.nextInt(4));
      case 4 -> late.since(early).moments(count);
      default -> late.since(early).distribution(count);
    };
  }

  private static String compareContinuous(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Tasep model = model(seed / 4, random, Update.CONTINUOUS);
    BigFraction early = BigFraction.of(random.nextInt(1, 9), 4);
    BigFraction late = early.add(BigFraction.of(random.nextInt(1, 9), 4));
    int particle = random.nextInt(model.particles());
    int other = random.nextInt(model.particles());
    int hops = random.nextInt(4);
    int otherHops = random.nextInt(3);
    TwoTimeLaw law =
        new TwoTimeLaw(model, other, early.doubleValue(), particle, late.doubleValue());
    boolean tail = random.nextBoolean();
    double truth =
        tail
            ? law.mean((a, b) -> a >= otherHops && b >= hops ? 1 : 0)
            : law.mean((a, b) -> a * b) - law.mean((a, b) -> a) * law.mean((a, b) -> b);
    Timeline then = model.at(late);
    Question question =
        tail
            ? then.jointTail(particle + 1, hops, other + 1, otherHops, early)
            : then.covariance(particle + 1, other + 1, early);
    double found =
        question.answer(DETERMINANTS).get(0).number().orElseThrow().value().doubleValue();
    return Math.abs(found - truth) < ROUNDING ? "right" : "WRONG";
  }

  private static String compare(Question question) {
    Map<String, Enclosure> truths = byName(question.answer(Request.exact().withDigits(40)));
    Map<String, Enclosure> found = byName(question.answer(DETERMINANTS));
    for (Map.Entry<String, Enclosure> row : found.entrySet()) {
      Enclosure truth = truths.remove(row.getKey());
      Enclosure number = row.getValue();
      if (truth == null
          || number
                  .value()
                  .subtract(truth.value())
                  .abs()
                  .compareTo(number.error().add(truth.error()))
              > 0) {
        return "WRONG";
      }
    }
    return truths.values().stream()
            .allMatch(left -> left.value().abs().compareTo(new BigDecimal("1.1e-15")) < 0)
        ? "right"
        : "MISSED";
  }

  private static Map<String, Enclosure> byName(List<Result> rows) {
    return rows.stream()
        .filter(row -> !row.quantity().orElse("").equals("left-out"))
        .collect(
            Collectors.toMap(
                row -> row.quantity().orElse("") + row.at(), row -> row.number().orElseThrow()));
  }
}
