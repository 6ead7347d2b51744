package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tasep.Small.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.model.Method;
import org.tasep.model.Polynomial;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

/** Points and tails by every exact method, against brute force. */
class EventsTest {
  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "VICIOUS"})
  void pointsMatchBruteForce(Update update) {
    for (int seed = 0; seed < 150; seed++) {
      Small small = Small.draw(seed, update);
      Map<List<Long>, BigFraction> law = small.law();
      Snapshot snapshot = small.model().at(small.steps());
      SplittableRandom random = new SplittableRandom(seed);
      List<List<Long>> targets = new ArrayList<>(law.keySet());
      Collections.shuffle(targets, new Random(seed));
      targets = new ArrayList<>(targets.subList(0, Math.min(3, targets.size())));
      targets.add(random.longs(small.start().length, 0, small.steps() + 2).boxed().toList());
      for (List<Long> hops : targets) {
        assertBothMethods(
            snapshot.probability(Event.hops(Small.array(hops))),
            law.getOrDefault(hops, BigFraction.ZERO),
            small);
        Set<Long> sites = new HashSet<>(small.sites(hops));
        if (sites.size() == hops.size()) {
          Event.Sites event = Event.sites(Small.array(small.sites(hops)));
          long bond = small.wrap(random.nextInt(6));
          long current = small.crossings(hops, bond);
          assertBothMethods(
              snapshot.probability(event),
              chance(law, other -> sites.containsAll(small.sites(other))),
              small);
          assertBothMethods(
              snapshot.probability(event.withCurrent(current, bond)),
              chance(
                  law,
                  other ->
                      sites.containsAll(small.sites(other))
                          && small.crossings(other, bond) == current),
              small);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "VICIOUS"})
  void tailsMatchBruteForce(Update update) {
    for (int seed = 0; seed < 150; seed++) {
      Small small = Small.draw(seed, update);
      Map<List<Long>, BigFraction> law = small.law();
      SplittableRandom random = new SplittableRandom(seed);
      long[] least = random.longs(small.start().length, 0, small.steps() / 2 + 2).toArray();
      int particle = random.nextInt(least.length);
      long bond = small.wrap(random.nextInt(6));
      long current = random.nextInt(4);
      Map<Event, BigFraction> truths =
          Map.of(
              Event.allHopsAtLeast(least),
                  chance(
                      law,
                      hops ->
                          IntStream.range(0, least.length).allMatch(i -> hops.get(i) >= least[i])),
              Event.hopsAtLeast(particle + 1, least[0]),
                  chance(law, hops -> hops.get(particle) >= least[0]),
              Event.currentAtLeast(current, bond),
                  chance(law, hops -> small.crossings(hops, bond) >= current));
      truths.forEach(
          (event, truth) -> {
            NumberQuestion question = small.model().at(small.steps()).probability(event);
            if (update == Update.VICIOUS) {
              assertThat(question.exact()).as("%s", small).isEqualTo(truth);
            } else {
              assertBothMethods(question, truth, small);
            }
          });
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "VICIOUS"})
  void polynomialsGiveTheFractions(Update update) {
    for (int seed = 0; seed < 40; seed++) {
      Small small = Small.draw(seed, update).withSteps(seed % 6);
      for (Map.Entry<List<Long>, BigFraction> entry :
          small.law().entrySet().stream().skip(seed % 4).limit(2).toList()) {
        NumberQuestion question =
            small.model().at(small.steps()).probability(Event.hops(Small.array(entry.getKey())));
        Polynomial determinant =
            question
                .answer(Request.symbolic().withMethod(Method.DETERMINANT))
                .get(0)
                .polynomial()
                .orElseThrow();
        Polynomial master =
            question
                .answer(Request.symbolic().withMethod(Method.MASTER))
                .get(0)
                .polynomial()
                .orElseThrow();
        assertThat(determinant.terms()).as("%s", small).isEqualTo(master.terms());
        assertThat(determinant.evaluate(small.rates())).as("%s", small).isEqualTo(entry.getValue());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void totalProbabilityIsOne(Update update) {
    for (int seed = 0; seed < 30; seed++) {
      Small small = Small.draw(seed, update);
      List<Result> rows =
          small
              .model()
              .at(small.steps())
              .configurations()
              .answer(Request.exact().withMethod(Method.DETERMINANT));
      assertThat(rows.stream().map(row -> row.fraction().orElseThrow()).reduce(BigFraction::add))
          .as("%s", small)
          .contains(BigFraction.ONE);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "VICIOUS"})
  void rotatingTheStartRotatesTheAnswer(Update update) {
    List<String> rates = List.of("1/2", "1/3", "3/4", "0.9", "1/5");
    long[] start = {0, 1, 4, 6, 9};
    long[] end = {1, 3, 4, 8, 10};
    Set<BigFraction> answers = new HashSet<>();
    for (int turn = 0; turn < 12; turn++) {
      int by = turn;
      List<Integer> order =
          IntStream.range(0, 5)
              .boxed()
              .sorted(Comparator.comparingLong(i -> (start[i] + by) % 12))
              .toList();
      Tasep model =
          Tasep.onRing(12)
              .start(order.stream().mapToLong(i -> (start[i] + by) % 12).toArray())
              .rates(order.stream().map(rates::get).toArray(String[]::new))
              .update(update)
              .build();
      answers.add(
          model
              .at(25)
              .probability(Event.sites(Arrays.stream(end).map(site -> (site + by) % 12).toArray()))
              .exact());
    }
    assertThat(answers).hasSize(1).doesNotContain(BigFraction.ZERO);
  }

  private static void assertBothMethods(NumberQuestion question, BigFraction truth, Small small) {
    for (Method method : List.of(Method.DETERMINANT, Method.MASTER)) {
      assertThat(question.answer(Request.exact().withMethod(method)).get(0).fraction())
          .as("%s by %s", small, method)
          .contains(truth);
    }
  }
}
