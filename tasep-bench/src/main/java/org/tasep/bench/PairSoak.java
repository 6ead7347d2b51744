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
  private static final double MOST_SECONDS = 5;

  private PairSoak() {}

  /** Takes the number of questions and the first seed. */
  public static void main(String[] args) {
    int count = args.length > 0 ? Integer.parseInt(args[0]) : 2000;
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 0;
    Map<String, Integer> counts = new TreeMap<>();
    for (int seed = first; seed < first + count; seed++) {
      String outcome;
      try {
        outcome = compare(question(seed));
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

  private static Question question(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(1, 5);
    int length = size + random.nextInt(1, 5);
    List<String> pool = seed % 10 == 0 ? EXTREME_RATES : USUAL_RATES;
    long[] sites =
        Tasep.onRing(length).start("random:" + size).seed(seed).build().start().stream()
            .mapToLong(Long::longValue)
            .toArray();
    Tasep model =
        (random.nextInt(4) == 0 ? Tasep.onLine() : Tasep.onRing(length))
            .start(sites)
            .rates(
                IntStream.range(0, size)
                    .mapToObj(i -> pool.get(random.nextInt(pool.size())))
                    .toArray(String[]::new))
            .update(random.nextBoolean() ? Update.BACKWARD : Update.PARALLEL)
            .build();
    int time = random.nextInt(2, 11);
    Timeline late = model.at(time);
    BigFraction early = BigFraction.of(random.nextInt(time));
    int particle = random.nextInt(1, size + 1);
    int other = random.nextInt(1, size + 1);
    Quantity count =
        random.nextInt(3) == 0 ? Quantity.current(length - 1L) : Quantity.hops(particle);
    return switch (random.nextInt(6)) {
      case 0 -> late.covariance(particle, other);
      case 1 -> late.covariance(particle, other, early);
      case 2 -> late.jointTail(particle, random.nextInt(time), other, random.nextInt(3), early);
      case 3 -> late.since(early).tail(count, random.nextInt(4));
      case 4 -> late.since(early).moments(count);
      default -> late.since(early).distribution(count);
    };
  }

  private static String compare(Question question) {
    Map<String, Enclosure> truths = byName(question.answer(Request.exact().withDigits(40)));
    Map<String, Enclosure> found =
        byName(
            question.answer(
                Request.checked()
                    .withMethod(Method.DETERMINANT)
                    .withThreads(1)
                    .withCostLimit(MOST_SECONDS)));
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
