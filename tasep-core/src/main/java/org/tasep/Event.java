package org.tasep;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.Function;
import org.tasep.model.InvalidInputException;
import org.tasep.process.Condition;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Variable;

/** Something that may have happened by a given time. Immutable. */
public class Event {
  private final Function<ParticleSystem, Condition> binder;

  private Event(Function<ParticleSystem, Condition> binder) {
    this.binder = binder;
  }

  /** These sites, in any order, are the occupied ones, whatever the current. */
  public static Sites sites(long... sites) {
    return new Sites(Arrays.stream(sites).sorted().toArray());
  }

  /** Each particle has made exactly these hops. */
  public static Event hops(long... hops) {
    long[] counts = hops.clone();
    return new Event(system -> new Condition.Hops(checked(system, counts), false));
  }

  /** Each particle has made at least these hops. */
  public static Event allHopsAtLeast(long... hops) {
    long[] counts = hops.clone();
    return new Event(system -> new Condition.Hops(checked(system, counts), true));
  }

  /** One particle, counted from 1, has made at least so many hops. */
  public static Event hopsAtLeast(int particle, long hops) {
    return new Event(
        system -> atLeast(system, Variable.hops(Checks.particle(system, particle)), "hops", hops));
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
        system ->
            atLeast(system, Variable.current(Checks.bond(system, bond)), "current", crossings));
  }

  private static Condition atLeast(
      ParticleSystem system, Variable counter, String parameter, long count) {
    Checks.within(parameter, count, 0, Checks.LARGEST);
    return system.isStationary() && counter.kind() == Variable.Kind.CURRENT
        ? new Condition.Crossings(counter, count)
        : new Condition.Hops(counter.thresholds(system, count), true);
  }

  private static long[] checked(ParticleSystem system, long[] hops) {
    if (hops.length != system.size()) {
      throw new InvalidInputException(
          "hops", hops.length + " numbers for " + system.size() + " particles; give one for each");
    }
    for (long count : hops) {
      Checks.within("hops", count, 0, Checks.LARGEST);
    }
    return hops;
  }

  Condition bind(ParticleSystem system) {
    return binder.apply(system);
  }

  /** The event that some sites are the occupied ones, which can be narrowed to one current. */
  public static final class Sites extends Event {
    private final long[] sorted;

    private Sites(long[] sorted) {
      super(system -> new Condition.Sites(checkedSites(system, sorted), OptionalLong.empty(), 0));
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
          system ->
              new Condition.Sites(
                  checkedSites(system, sorted), current, Checks.bond(system, bond)));
    }

    private static long[] checkedSites(ParticleSystem system, long[] sites) {
      if (sites.length != system.size()) {
        throw new InvalidInputException(
            "end", sites.length + " sites for " + system.size() + " particles; give one for each");
      }
      for (int i = 0; i < sites.length; i++) {
        Checks.site("end", sites[i], system.length());
        if (i > 0 && sites[i] == sites[i - 1]) {
          throw new InvalidInputException(
              "end", "site " + sites[i] + " is named twice; give distinct sites");
        }
      }
      return sites;
    }
  }
}
