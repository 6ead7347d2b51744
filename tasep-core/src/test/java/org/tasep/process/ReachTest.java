package org.tasep.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Small;
import org.tasep.model.Update;

/** What is called impossible or sure from the structure must be exactly that. */
class ReachTest {
  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "VICIOUS"})
  void anEventIsPossibleExactlyWhenItHasProbability(Update update) {
    for (int seed = 0; seed < 400; seed++) {
      Small small = Small.draw(seed, update).withSteps(seed % 6);
      Map<List<Long>, BigFraction> law = small.law();
      Reach reach = new Reach(small.system(), BigFraction.of(small.steps()));
      int count = small.start().length;
      int base = small.steps() + 2;
      for (int code = 0; code < Math.pow(base, count); code++) {
        int digits = code;
        List<Long> hops =
            IntStream.range(0, count)
                .mapToObj(i -> digits / (long) Math.pow(base, i) % base)
                .toList();
        assertThat(reach.point(Small.array(hops)).isPresent())
            .as("%s to %s", small, hops)
            .isEqualTo(law.containsKey(hops));
        if (update != Update.VICIOUS) {
          long meeting =
              law.keySet().stream()
                  .filter(
                      other -> IntStream.range(0, count).allMatch(i -> other.get(i) >= hops.get(i)))
                  .count();
          Optional<Query> tail = reach.tail(Small.array(hops));
          assertThat(tail.isPresent()).as("%s beyond %s", small, hops).isEqualTo(meeting > 0);
          assertThat(tail.filter(query -> Arrays.stream(query.hops()).sum() == 0).isPresent())
              .as("%s beyond %s", small, hops)
              .isEqualTo(meeting == law.size());
        }
      }
    }
  }

  /** With more steps than particles, the early part of the highest history has a closed form. */
  @Test
  void latePointsWithRatesOf1ArePossibleExactlyWhenTheyHaveProbability() {
    int impossible = 0;
    for (int seed = 0; seed < 600; seed++) {
      Small small = Small.draw(seed, Update.PARALLEL).withSteps(7 + seed % 5);
      ParticleSystem system = small.system();
      if (IntStream.range(0, system.size()).anyMatch(system::isCertain)) {
        Map<List<Long>, BigFraction> law = small.law();
        Reach reach = new Reach(system, BigFraction.of(small.steps()));
        for (List<Long> possible : law.keySet()) {
          assertThat(reach.point(Small.array(possible)))
              .as("%s to %s", small, possible)
              .isPresent();
          for (int k = 0; k < 2 * system.size(); k++) {
            long[] near = Small.array(possible);
            near[k / 2] += k % 2 == 0 ? 1 : -1;
            if (!law.containsKey(Arrays.stream(near).boxed().toList())) {
              assertThat(reach.point(near)).as("%s near %s", small, possible).isEmpty();
              impossible++;
            }
          }
        }
      }
    }
    assertThat(impossible).isGreaterThan(5000);
  }
}
