package org.tasep.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SoakTest {
  @Test
  void digitsAgreeWithFractionsOnRandomQuestions() {
    Soak soak = new Soak();
    LongStream.rangeClosed(1, 150).forEach(seed -> soak.ask(seed, 12));
    assertThat(soak.faults()).isEmpty();
  }
}
