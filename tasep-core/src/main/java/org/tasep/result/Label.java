package org.tasep.result;

import java.util.List;
import java.util.OptionalLong;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.model.Numbers;

/** What a row is about. */
public record Label(
    @Nullable BigFraction time, OptionalLong at, List<Long> sites, @Nullable String quantity) {
  /** The quantity of the row that bounds the mass which a law leaves out. */
  public static final String LEFT_OUT = "left-out";

  public static Label of(@Nullable BigFraction time) {
    return new Label(time, OptionalLong.empty(), List.of(), null);
  }

  public Label withAt(long outcome) {
    return new Label(time, OptionalLong.of(outcome), sites, quantity);
  }

  public Label withSites(List<Long> occupied) {
    return new Label(time, at, occupied, quantity);
  }

  public Label withQuantity(String name) {
    return new Label(time, at, sites, name);
  }

  /** Returns " at time t", for a sentence. */
  public String when() {
    return time == null ? "" : " at time " + Numbers.format(time);
  }
}
