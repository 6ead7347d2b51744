package org.tasep.determinant.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Quotient;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.master.ExactMaster;
import org.tasep.model.Request;
import org.tasep.model.Update;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Rule;
import org.tasep.process.Variable;
import org.tasep.process.Work;

/**
 * Tiles that are taller and wider than one factorisation serves, with the circles in both orders.
 */
class TileMeansTest {
  private static final int BITS = 70;

  private static List<Thresholds> events(int time, int particle, int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> new Thresholds(BigFraction.of(time), particle, n, 1))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"BACKWARD,0,0,false", "BACKWARD,2,1,true", "PARALLEL,0,2,false", "PARALLEL,1,1,true"})
  void everyEntryIsThatOfTheMasterEquation(Update update, int early, int late, boolean reversed) {
    BigFraction[] rates = {BigFraction.of(4, 5), BigFraction.of(4, 5), BigFraction.of(1, 2)};
    ParticleSystem ring = new ParticleSystem(Rule.of(update), 7, new long[] {0, 1, 3}, rates);
    Work work = new Work(Request.checked());
    var law =
        ExactMaster.fractions(ring, work).joint(Variable.hops(early), 9, Variable.hops(late), 16);
    Tile tile = new Tile(ring, events(9, early, 8), events(16, late, 12));
    Circles origin =
        new Circles(ring, ApproximateRoots.of(new Anchors(ring.dynamics()), 0), true, 0, 0);
    CircleSearch.Choice choice =
        new CircleSearch(origin, tile, reversed, BITS, work)
            .from(new CircleSearch.Probe(new CircleSearch.Node(0, 0), 0, 0));
    assertThat(choice.circles().isReversed()).isEqualTo(reversed);
    List<PairTable.Entry> entries = new TileMeans(tile, choice, BITS, work).settled();
    assertThat(entries).hasSize(8 * 12);
    for (int k = 0; k < entries.size(); k++) {
      Ball difference = entries.get(k).value();
      for (var given : law.entrySet()) {
        for (Map.Entry<Long, Quotient> cell : given.getValue().entrySet()) {
          // In the reverse order the mean is minus the chance of the later event without the
          // earlier.
          if (cell.getKey() >= k % 12 && given.getKey() >= k / 12 != reversed) {
            Ball chance = cell.getValue().toBall(3 * BITS);
            difference = reversed ? difference.add(chance) : difference.subtract(chance);
          }
        }
      }
      assertThat(difference.log2Upper()).as("entry %d", k).isLessThan(-BITS);
    }
  }
}
