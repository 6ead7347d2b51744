package org.tasep.determinant.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Small;
import org.tasep.Truths;
import org.tasep.arithmetic.Quotient;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Update;
import org.tasep.process.Query;
import org.tasep.process.Work;

/** Primes this small make a zero pivot in some lane, and a prime that divides a rate, routine. */
class TinyPrimesTest {
  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "VICIOUS"})
  void tinyPrimesGiveTheSameFractions(Update update) {
    List<BigFraction> rates =
        Stream.of("1/2", "1/997", "2/3", "1/992")
            .map(text -> Numbers.parse("rates", text))
            .toList();
    Small small = new Small(7, new long[] {0, 1, 3, 5}, rates, update, 6);
    Map<List<Long>, BigFraction> law = small.law();
    List<Query> queries =
        law.keySet().stream()
            .map(hops -> new Query(BigFraction.of(6), Small.array(hops), false))
            .toList();
    ExactDeterminant<Quotient> tiny =
        new ExactDeterminant<>(
            small.system(), new Work(Request.exact()), new FractionRecovery(), 1000);
    assertThat(tiny.evaluate(queries).orElseThrow().values())
        .map(Truths::fraction)
        .containsExactlyElementsOf(law.values());
  }
}
