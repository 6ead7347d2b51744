package org.tasep.result;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.model.Numbers;

/** What a row is about. */
public record Label(
    @Nullable BigFraction time,
    OptionalLong at,
    List<Long> sites,
    @Nullable String quantity,
    @Nullable BigFraction tilt,
    OptionalInt particle) {
  /** The quantity of the row that bounds the mass which a law leaves out. */
  public static final String LEFT_OUT = "left-out";

  public static Label of(@Nullable BigFraction time) {
    return new Label(time, OptionalLong.empty(), List.of(), null, null, OptionalInt.empty());
  }

  public Label withAt(long outcome) {
    return new Label(time, OptionalLong.of(outcome), sites, quantity, tilt, particle);
  }

  public Label withSites(List<Long> occupied) {
    return new Label(time, at, occupied, quantity, tilt, particle);
  }

  public Label withQuantity(String name) {
    return new Label(time, at, sites, name, tilt, particle);
  }

  public Label withTilt(BigFraction value) {
    return new Label(time, at, sites, quantity, value, particle);
  }

  /** Marks the rows of one particle, counted from 1, in an answer about several. */
  public Label withParticle(int number) {
    return new Label(time, at, sites, quantity, tilt, OptionalInt.of(number));
  }

  /** Returns " at time t", for a sentence. */
  public String when() {
    return (particle.isPresent() ? " for particle " + particle.getAsInt() : "")
        + (time == null ? "" : " at time " + Numbers.format(time));
  }
}
