package org.tasep.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.rng.core.source32.XoShiRo128PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Small;
import org.tasep.model.Update;

class RunsTest {
  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void lanesGiveTheSameRunsAsPlainJava(Update update) {
    for (int seed = 0; seed < 100; seed++) {
      assertLanesAgree(Track.of(Small.draw(seed, update).system()), seed, 0, 0);
    }
  }

  /** The last steps that a time allows, with particle 0 stopped or keeping up. */
  @ParameterizedTest
  @CsvSource({
    "0, 73000000, 0",
    "0, 73000000, 999999970",
    "0, 74000000, 0",
    "0, 900000000000, 999999970",
    "1000000000, 999999990, 999999970"
  })
  void lanesHoldTheWidestStartsAtTheLatestTimes(int length, long front, int rearHops) {
    List<BigFraction> rates = Collections.nCopies(4, BigFraction.of(9, 10));
    long[] start = {0, 1, front - 1, front};
    Track track = Track.of(new Small(length, start, rates, Update.BACKWARD, 0).system());
    assertLanesAgree(track, 1, rearHops, 999_999_970);
  }

  private static void assertLanesAgree(Track track, int seed, int rearHops, int otherHops) {
    int[] streams = new Random(seed).ints(4 * Track.RUNS).toArray();
    int[] plainStreams = streams.clone();
    int[] hops =
        IntStream.range(0, track.gaps().length * Track.RUNS)
            .map(k -> k < Track.RUNS ? rearHops : otherHops)
            .toArray();
    int[] plainHops = hops.clone();
    VectorRuns.advance(track, streams, hops, 30);
    IntStream.range(0, Track.RUNS)
        .forEach(run -> PlainRuns.advance(track, plainStreams, plainHops, run, 30));
    assertThat(hops).isEqualTo(plainHops);
    assertThat(streams).isEqualTo(plainStreams);
  }

  @Test
  void aFreeParticleHopsWhenTheLibrarysGeneratorSaysSo() {
    Track track =
        Track.of(
            new Small(0, new long[] {0}, List.of(BigFraction.of(1, 3)), Update.BACKWARD, 0)
                .system());
    assertThat((long) track.thresholds()[0] - Integer.MIN_VALUE).isEqualTo(Math.round(0x1p32 / 3));
    int[] streams = IntStream.range(0, 4 * Track.RUNS).map(k -> 77 * k + 1).toArray();
    XoShiRo128PlusPlus reference =
        new XoShiRo128PlusPlus(
            streams[0], streams[Track.RUNS], streams[2 * Track.RUNS], streams[3 * Track.RUNS]);
    int[] hops = new int[Track.RUNS];
    PlainRuns.advance(track, streams, hops, 0, 10_000);
    assertThat(hops[0])
        .isEqualTo(reference.ints(10_000).filter(draw -> draw < track.thresholds()[0]).count());
  }
}
