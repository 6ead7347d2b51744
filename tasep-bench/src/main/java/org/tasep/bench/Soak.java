package org.tasep.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.determinant.digits.FloatingDeterminant;
import org.tasep.determinant.exact.ExactDeterminant;
import org.tasep.model.Enclosure;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;
import org.tasep.process.Answers;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;
import org.tasep.result.Decimal;
import org.tasep.result.Label;
import org.tasep.result.Row;

/**
 * Compares digits with a more reliable answer on random questions. Any wrong digit or crash is a
 * fault, and so is it if floating point gives up too often.
 *
 * <p>Each seed asks a point or a tail of the floating determinant, which is called directly since
 * the library would answer small questions exactly. It then asks an observable of the recurrence
 * and of the determinant. The truth is a fraction, or in continuous time more certified digits.
 */
public final class Soak {
  private static final double SLOW_SECONDS = 20;

  /** An observable whose truth costs more than this is passed over. */
  private static final double TRUTH_SECONDS = 1.5;

  /**
   * The largest share of evaluations in which floating point may give up, and of truths passed
   * over.
   */
  private static final double MOST_GIVEN_UP = 0.03;

  private static final double MOST_PASSED_OVER = 0.5;
  private static final double CUTOFF = 1e-12;

  private final List<String> faults = new ArrayList<>();
  private final Map<String, Integer> counts = new TreeMap<>();
  private double log10Smallest;

  /** Takes the number of seeds, the first seed and the most particles. Exits 1 on any fault. */
  public static void main(String[] args) {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
    long firstSeed = args.length > 1 ? Long.parseLong(args[1]) : 1;
    int mostParticles = args.length > 2 ? Integer.parseInt(args[2]) : 30;
    Soak soak = new Soak();
    LongStream.range(firstSeed, firstSeed + seeds).forEach(seed -> soak.ask(seed, mostParticles));
    List<String> faults = soak.faults();
    System.out.println(
        soak.counts
            + String.format(Locale.ROOT, ", smallest probability 1e%.0f", soak.log10Smallest));
    System.out.println(seeds + " seeds, " + faults.size() + " faults");
    System.exit(faults.isEmpty() ? 0 : 1);
  }

  List<String> faults() {
    List<String> all = new ArrayList<>(faults);
    if (count("gave up") > MOST_GIVEN_UP * count("evaluations")) {
      all.add(
          "floating point gave up in "
              + count("gave up")
              + " of "
              + count("evaluations")
              + " evaluations");
    }
    if (count("no truth in time") > MOST_PASSED_OVER * count("seeds")) {
      all.add(count("no truth in time") + " observables were passed over");
    }
    return all;
  }

  private int count(String what) {
    return counts.getOrDefault(what, 0);
  }

  void tally(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  void ask(long seed, int mostParticles) {
    tally("seeds");
    int digits = seed % 10 == 0 ? 40 : 15;
    RandomQuestion question = RandomQuestion.draw(seed, mostParticles);
    guarded("seed " + seed + ": " + question, () -> askProbability(question, digits));
    RandomObservable observable = RandomObservable.draw(seed, mostParticles);
    guarded(
        "seed " + seed + ": " + observable, () -> askObservable(observable, digits, seed % 2 == 0));
  }

  private void guarded(String what, Supplier<Optional<String>> check) {
    long began = System.nanoTime();
    int gaveUp = count("gave up");
    Optional<String> fault;
    try {
      fault = check.get();
    } catch (RuntimeException | Error crash) {
      fault = Optional.of("failed with " + crash);
    }
    fault.map(text -> what + " " + text).ifPresent(faults::add);
    double seconds = (double) (System.nanoTime() - began) * 1e-9;
    if (fault.isPresent() || seconds > SLOW_SECONDS || count("gave up") > gaveUp) {
      System.out.println(
          what
              + " "
              + fault.orElse(
                  (count("gave up") > gaveUp ? "gave up once, and took " : "took ")
                      + Math.round(seconds)
                      + " s"));
    }
  }

  private Optional<String> askProbability(RandomQuestion question, int digits) {
    Quotient exact =
        ExactDeterminant.fractions(question.model().system(), new Work(Request.exact()))
            .evaluate(List.of(question.query()))
            .orElseThrow()
            .values()
            .get(0);
    Result truth = Row.exact(Label.of(question.query().time()), exact, digits + 10);
    log10Smallest =
        Math.min(
            log10Smallest,
            (Log2.of(exact.numerator()) - Log2.of(exact.denominator())) / Log2.OF_TEN);
    return Stream.of(Request.checked(), Request.certified())
        .map(request -> request.withDigits(digits))
        .flatMap(
            request ->
                fault(List.of(digitsOf(question, request)), List.of(truth), request).stream())
        .findFirst();
  }

  private Result digitsOf(RandomQuestion question, Request request) {
    tally("evaluations");
    Tolerance tolerance = Tolerance.relative(Decimal.bitsFor(request.digits()) + 2);
    Optional<Answers<Ball>> found =
        new FloatingDeterminant(
                question.model().system(),
                new Work(request.withCostLimit(SLOW_SECONDS)),
                request.guarantee() == Guarantee.CERTIFIED,
                tolerance)
            .evaluate(List.of(question.query()));
    if (found.isEmpty()) {
      tally("gave up");
      return question.throughTheApi().answer(request).get(0);
    }
    return Row.enclosed(
        Label.of(question.query().time()),
        found.get().values().get(0),
        request.digits(),
        request.guarantee());
  }

  private Optional<String> askObservable(
      RandomObservable observable, int digits, boolean certified) {
    boolean continuous = observable.model().model().update() == Update.CONTINUOUS;
    List<Result> truth;
    try {
      truth =
          observable
              .question()
              .answer(
                  (continuous ? Request.certified() : Request.exact())
                      .withDigits(digits + 10)
                      .withCutoff(CUTOFF / 10)
                      .withCostLimit(TRUTH_SECONDS));
    } catch (LimitException slow) {
      tally("no truth in time");
      return Optional.empty();
    }
    Request asked =
        (certified && !continuous ? Request.certified() : Request.checked())
            .withDigits(digits)
            .withCutoff(CUTOFF)
            .withCostLimit(SLOW_SECONDS);
    for (Method method : List.of(Method.RECURRENCE, Method.DETERMINANT)) {
      try {
        Optional<String> fault =
            fault(observable.question().answer(asked.withMethod(method)), truth, asked);
        tally("observables by " + method.name().toLowerCase(Locale.ROOT));
        if (fault.isPresent()) {
          return fault.map(text -> text + " by " + method);
        }
      } catch (LimitException limit) {
        boolean lapped =
            method == Method.RECURRENCE && String.valueOf(limit.getMessage()).contains("holes");
        tally(lapped ? "handed over" : "gave up");
      }
      tally("evaluations");
    }
    return Optional.empty();
  }

  /** Each truth must lie within the error, and the error within the last digit. */
  private static Optional<String> fault(List<Result> rows, List<Result> truths, Request request) {
    Function<Result, String> key = row -> row.quantity() + " " + row.at();
    Predicate<Result> listed = row -> !row.quantity().equals(Optional.of(Label.LEFT_OUT));
    Map<String, Result> expected =
        truths.stream().filter(listed).collect(Collectors.toMap(key, row -> row));
    for (Result row : rows.stream().filter(listed).toList()) {
      Result known = expected.remove(key.apply(row));
      Enclosure answer = row.number().orElseThrow();
      if (known == null
          || answer
                  .value()
                  .subtract(known.number().orElseThrow().value())
                  .abs()
                  .compareTo(answer.error().add(known.number().orElseThrow().error()))
              > 0
          || answer.error().compareTo(answer.value().abs().scaleByPowerOfTen(1 - request.digits()))
              > 0) {
        return Optional.of("gives " + row + " for " + known);
      }
    }
    return expected.values().stream()
        .filter(
            row ->
                row.quantity().isPresent()
                    || row.number().orElseThrow().value().doubleValue() > request.cutoff())
        .map(row -> "lacks " + row)
        .findFirst();
  }
}
