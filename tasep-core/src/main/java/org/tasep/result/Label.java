package org.tasep.result;

import java.util.List;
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
    @Nullable BigFraction tilt) {
  /** The quantity of the row that bounds the mass which a law leaves out. */
  public static final String LEFT_OUT = "left-out";

  public static Label of(@Nullable BigFraction time) {
    return new Label(time, OptionalLong.empty(), List.of(), null, null);
  }

  public Label withAt(long outcome) {
    return new Label(time, OptionalLong.of(outcome), sites, quantity, tilt);
  }

  public Label withSites(List<Long> occupied) {
    return new Label(time, at, occupied, quantity, tilt);
  }

  public Label withQuantity(String name) {
    return new Label(time, at, sites, name, tilt);
  }

  public Label withTilt(BigFraction value) {
    return new Label(time, at, sites, quantity, value);
  }

  /** Returns " at time t", for a sentence. */
  public String when() {
    return time == null ? "" : " at time " + Numbers.format(time);
  }
}
