package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.model.LimitException;
import org.tasep.model.Listener;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

/** The recurrence against methods that share no formula with it. */
class RecurrenceTest {
  private static final String[] RATES = {
    "1/2", "1/2", "1/3", "0.9", "2/7", "0.999", "0.06", "1", "1", "0"
  };
  private static final Request RECURRENCE = Request.checked().withMethod(Method.RECURRENCE);

  private static Tasep draw(SplittableRandom random, Update update, boolean ring) {
    int count = 1 + random.nextInt(6);
    int length = count + random.nextInt(2 * count + 2);
    int kinds = RATES.length - random.nextInt(2) * random.nextInt(4) - random.nextInt(2);
    return (ring ? Tasep.onRing(length + 12) : Tasep.onLine())
        .start(
            random.longs(0, ring ? length + 12 : length).distinct().limit(count).sorted().toArray())
        .rates(random.ints(count, 0, kinds).mapToObj(k -> RATES[k]).toArray(String[]::new))
        .update(update)
        .build();
  }

  private static List<Question> questions(SplittableRandom random, Tasep model, Timeline timeline) {
    int count = model.start().size();
    int particle = 1 + random.nextInt(count);
    Quantity gap = count > 1 ? Quantity.gap(1 + random.nextInt(count - 1)) : Quantity.hops(1);
    List<Question> questions =
        new ArrayList<>(
            List.of(
                timeline.velocity(),
                timeline.velocity(particle),
                timeline.density(),
                timeline.probability(Event.hopsAtLeast(particle, random.nextInt(9)))));
    if (count > 1) {
      questions.add(timeline.gaps());
    }
    for (Quantity quantity :
        List.of(
            Quantity.hops(particle),
            Quantity.current(model.start().get(count - 1)),
            Quantity.jam(particle),
            Quantity.jam(count),
            gap)) {
      questions.add(
          random.nextBoolean() ? timeline.distribution(quantity) : timeline.moments(quantity));
    }
    return questions;
  }

  @ParameterizedTest
  @CsvSource({"BACKWARD,false", "PARALLEL,false", "BACKWARD,true", "PARALLEL,true"})
  void everyRowHoldsItsFraction(Update update, boolean ring) {
    int answered = 0;
    int seeds = Integer.getInteger("seeds", 40);
    for (int seed = 0; seed < seeds; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Tasep model = draw(random, update, ring);
      Timeline timeline =
          model.over(random.nextInt(3) + "," + (3 + random.nextInt(ring ? 14 : 18)));
      Request request =
          (seed % 2 == 0 ? Request.certified().withMethod(Method.RECURRENCE) : RECURRENCE)
              .withDigits(seed % 5 == 0 ? 45 : 15);
      for (Question question : questions(random, model, timeline)) {
        String context = seed + " " + model.start() + model.rates();
        try {
          Truths.assertRowsHold(
              question.answer(request),
              question.answer(Request.exact().withDigits(70)),
              request,
              context);
          answered++;
        } catch (LimitException refused) {
          assertThat(ring).as(context + refused).isTrue();
          assertThat(refused).hasMessageContaining("as many hops as there are holes");
        }
      }
    }
    assertThat(answered).isGreaterThan(6 * seeds);
  }

  @Test
  @Tag("slow")
  void continuousTimeHoldsTheProvenDeterminant() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 40) / 3; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Tasep model = draw(random, Update.CONTINUOUS, false);
      Timeline timeline = model.over("0,1/1000," + (1 + random.nextInt(12)) + "/3");
      for (Question question : questions(random, model, timeline)) {
        Request truth =
            Request.certified().withMethod(Method.DETERMINANT).withDigits(22).withCutoff(1e-10);
        Request request = RECURRENCE.withCutoff(1e-9).withThreads(1);
        Truths.assertRowsHold(
            question.answer(request),
            question.answer(truth),
            request,
            seed + " " + model.start() + model.rates());
      }
    }
  }

  @Test
  void aRingIsHandedOverOnceALapMatters() {
    Tasep ring = Tasep.onRing(12).flatStart(4).rates("0.5").build();
    Question curve = ring.over("4,8,16,60").velocity();
    assertThatThrownBy(() -> curve.answer(RECURRENCE)).isInstanceOf(LimitException.class);
    assertThatThrownBy(() -> ring.at(16).velocity().answer(RECURRENCE))
        .hasMessageContaining("at time 16");
    assertThatThrownBy(() -> ring.at(20).probability(Event.hopsAtLeast(1, 9)).answer(RECURRENCE))
        .isInstanceOf(LimitException.class);
    Question lastExact = ring.at(20).probability(Event.hopsAtLeast(1, 8));
    Truths.assertRowsHold(
        lastExact.answer(RECURRENCE), lastExact.answer(Request.exact()), RECURRENCE, "8 hops");
    Question larger =
        Tasep.onRing(40).flatStart(8).rates("0.3").build().over("20,50,110").velocity(1);
    Truths.assertRowsHold(
        larger.answer(Request.checked()),
        larger.answer(Request.exact()),
        Request.checked(),
        "curve");
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void everyStartOfASmallRingIsRightOrHandedOver(Update update) {
    int answered = 0;
    for (int occupied = 3; occupied < 1 << 6; occupied += 2) {
      String digits = new StringBuilder(Integer.toBinaryString(occupied)).reverse().toString();
      Tasep model = Tasep.onRing(7).start("pattern:" + digits).rates("1/2").update(update).build();
      for (int time = 1; time <= 5; time += 2) {
        for (int particle = 1; particle <= model.start().size(); particle++) {
          for (Quantity quantity : List.of(Quantity.jam(particle), Quantity.gap(particle))) {
            Question law = model.at(time).distribution(quantity);
            String context = digits + " " + time + " " + particle;
            try {
              Truths.assertRowsHold(
                  law.answer(RECURRENCE),
                  law.answer(Request.exact().withDigits(70)),
                  RECURRENCE,
                  context);
              answered++;
            } catch (LimitException refused) {
              assertThat(refused)
                  .as(context)
                  .hasMessageContaining("as many hops as there are holes");
            }
          }
        }
      }
    }
    assertThat(answered).isGreaterThan(200);
  }

  @Test
  void smallValuesKeepTheirDigitsOnBothSides() {
    Question law =
        Tasep.onLine()
            .stepStart(6)
            .rates("0.5,0.6,0.7,0.5,0.6,0.7")
            .build()
            .at(200)
            .distribution(Quantity.hops(1));
    Request request = Request.certified().withMethod(Method.RECURRENCE).withCutoff(0);
    List<Result> rows = law.answer(request);
    assertThat(rows).hasSize(202);
    assertThat(Truths.number(rows.get(0))).isBetween(1e-70, 1e-50);
    Truths.assertRowsHold(rows, law.answer(Request.exact()), request, "law");
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void threadsChangeNothing(Update update) {
    Question question =
        Tasep.onLine()
            .flatStart(update == Update.CONTINUOUS ? 12 : 150)
            .rates("uniform:0.4:0.9")
            .seed(1)
            .update(update)
            .build()
            .over(update == Update.CONTINUOUS ? "0..30:10" : "0..400:50")
            .velocity();
    assertThat(question.answer(RECURRENCE.withThreads(4)))
        .hasToString(question.answer(RECURRENCE.withThreads(1)).toString());
  }

  @Test
  void aLawWithATinyCutoffTakesOnePass() {
    List<String> said = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void explain(String message) {
            said.add(message);
          }
        };
    List<Result> law =
        Tasep.onLine()
            .start(0)
            .rates("0.9")
            .build()
            .at(200)
            .distribution(Quantity.hops(1))
            .answer(RECURRENCE.withCutoff(1e-100).withListener(listener));
    assertThat(said)
        .anyMatch(line -> line.contains("bits"))
        .noneMatch(line -> line.contains("tightening"));
    int first = (int) law.get(0).at().orElseThrow();
    double mass = Math.pow(0.1, 200);
    for (int hops = 0; hops < first; hops++) {
      assertThat(mass).isLessThan(1e-100);
      mass *= 9.0 * (200 - hops) / (hops + 1);
    }
    assertThat(law.get(0).number().orElseThrow().value().doubleValue() / mass)
        .isBetween(1 - 1e-12, 1 + 1e-12);
  }
}
