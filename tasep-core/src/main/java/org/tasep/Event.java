package org.tasep;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.Function;
import org.tasep.model.InvalidInputException;
import org.tasep.process.Fleet;
import org.tasep.process.Subject;
import org.tasep.process.Variable;

/** Something that may have happened by a given time. Immutable. */
public class Event {
  private final Function<Fleet, Subject.Condition> binder;

  private Event(Function<Fleet, Subject.Condition> binder) {
    this.binder = binder;
  }

  /** These sites, in any order, are the occupied ones, whatever the current. */
  public static Sites sites(long... sites) {
    return new Sites(Arrays.stream(sites).sorted().toArray());
  }

  /** Each particle has made exactly these hops. */
  public static Event hops(long... hops) {
    long[] counts = hops.clone();
    return new Event(fleet -> new Subject.Hops(checked(fleet, counts), false));
  }

  /** Each particle has made at least these hops. */
  public static Event allHopsAtLeast(long... hops) {
    long[] counts = hops.clone();
    return new Event(fleet -> new Subject.Hops(checked(fleet, counts), true));
  }

  /** One particle, counted from 1, has made at least so many hops. */
  public static Event hopsAtLeast(int particle, long hops) {
    return new Event(
        fleet -> atLeast(fleet, Variable.hops(Checks.particle(fleet, particle)), "hops", hops));
  }

  /** The bond from site L−1 to site 0 of a ring has been crossed at least so often. */
  public static Event currentAtLeast(long crossings) {
    return currentAtLeast(crossings, OptionalLong.empty());
  }

  /** The bond from this site to the next has been crossed at least so often. */
  public static Event currentAtLeast(long crossings, long bond) {
    return currentAtLeast(crossings, OptionalLong.of(bond));
  }

  private static Event currentAtLeast(long crossings, OptionalLong bond) {
    return new Event(
        fleet -> atLeast(fleet, Variable.current(Checks.bond(fleet, bond)), "current", crossings));
  }

  private static Subject.Condition atLeast(
      Fleet fleet, Variable counter, String parameter, long count) {
    return new Subject.Hops(
        counter.thresholds(fleet, Checks.within(parameter, count, 0, Checks.LARGEST)), true);
  }

  private static long[] checked(Fleet fleet, long[] hops) {
    if (hops.length != fleet.size()) {
      throw new InvalidInputException(
          "hops", hops.length + " numbers for " + fleet.size() + " particles; give one for each");
    }
    for (long count : hops) {
      Checks.within("hops", count, 0, Checks.LARGEST);
    }
    return hops;
  }

  Subject.Condition bind(Fleet fleet) {
    return binder.apply(fleet);
  }

  /** The event that some sites are the occupied ones, which can be narrowed to one current. */
  public static final class Sites extends Event {
    private final long[] sorted;

    private Sites(long[] sorted) {
      super(fleet -> new Subject.Sites(checkedSites(fleet, sorted), OptionalLong.empty(), 0));
      this.sorted = sorted;
    }

    /** Also, the bond from site L−1 to site 0 of a ring has been crossed exactly so often. */
    public Event withCurrent(long crossings) {
      return withCurrent(crossings, OptionalLong.empty());
    }

    /** Also, the bond from this site to the next has been crossed exactly so often. */
    public Event withCurrent(long crossings, long bond) {
      return withCurrent(crossings, OptionalLong.of(bond));
    }

    private Event withCurrent(long crossings, OptionalLong bond) {
      OptionalLong current =
          OptionalLong.of(Checks.within("current", crossings, 0, Checks.LARGEST));
      return new Event(
          fleet ->
              new Subject.Sites(checkedSites(fleet, sorted), current, Checks.bond(fleet, bond)));
    }

    private static long[] checkedSites(Fleet fleet, long[] sites) {
      if (sites.length != fleet.size()) {
        throw new InvalidInputException(
            "end", sites.length + " sites for " + fleet.size() + " particles; give one for each");
      }
      for (int i = 0; i < sites.length; i++) {
        Checks.site("end", sites[i], fleet.length());
        if (i > 0 && sites[i] == sites[i - 1]) {
          throw new InvalidInputException(
              "end", "site " + sites[i] + " is named twice; give distinct sites");
        }
      }
      return sites;
    }
  }
}
