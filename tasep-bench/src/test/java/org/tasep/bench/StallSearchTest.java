package org.tasep.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tasep.model.Update;

class StallSearchTest {
  /** Laws of configurations and tails of vicious walkers grow exponentially, and are left out. */
  @Test
  void smallQuestionsAtEarlyTimesAreAllAnswered() {
    List<SmallQuestion> early =
        LongStream.rangeClosed(1, 1500)
            .mapToObj(StallSearch::question)
            .filter(
                asked ->
                    asked.time().orElse(Long.MAX_VALUE) <= 30
                        && !asked.words().contains("configuration"))
            .toList();
    assertThat(early).hasSizeGreaterThan(150);
    for (SmallQuestion asked : early) {
      StringBuilder why = new StringBuilder();
      StallSearch.End end = StallSearch.ask(asked, 5, why);
      if (asked.drawn().model().update() != Update.VICIOUS) {
        assertThat(end).as("%s: %s", asked, why).isEqualTo(StallSearch.End.ANSWERED);
      }
    }
  }
}
