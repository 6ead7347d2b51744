package org.tasep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.inference.Data;
import org.tasep.inference.FitRows;
import org.tasep.inference.Frame;
import org.tasep.inference.LikelihoodRows;
import org.tasep.inference.Runs;
import org.tasep.inference.TestRows;
import org.tasep.likelihood.Moves.Hidden;
import org.tasep.model.Fault;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Numbers;
import org.tasep.model.Update;
import org.tasep.process.Planned;
import org.tasep.process.Rule;
import org.tasep.process.Work;

/**
 * Snapshots of one or more runs, to which rates are fitted or against which a model is tested.
 * Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Observations seen =
 *     Observations.onRing(6).snapshot(0, 0, 1, 3).snapshot(2, 0, 2, 4).snapshot(5, 2, 3, 5).build();
 * List<Result> rows = seen.fit(Update.BACKWARD).answer(Request.checked());
 * }</pre>
 *
 * <p>Particles count from 1, in the order of their first sites. On a ring, sites of L or more show
 * that all sites count the laps. If there is none, whole laps may have passed unseen, and are
 * summed over.
 */
public final class Observations {
  /** The most sites of all snapshots together. */
  public static final int MOST_SITES = 5_000_000;

  /** The level of a test, unless another is given. */
  public static final double USUAL_LEVEL = TestRows.USUAL_LEVEL;

  private final long length;
  private final Data data;
  private final Frame last;

  private Observations(long length, Data data, Frame last) {
    this.length = length;
    this.data = data;
    this.last = last;
  }

  /** Starts the snapshots of a ring with the sites 0..length−1. */
  public static Builder onRing(long length) {
    return new Builder(Checks.within("ring", length, 1, Checks.LARGEST));
  }

  /** Starts the snapshots of the line. */
  public static Builder onLine() {
    return new Builder(0);
  }

  /** Returns the length of the ring, or nothing on the line. */
  public OptionalLong ringLength() {
    return length > 0 ? OptionalLong.of(length) : OptionalLong.empty();
  }

  /** Returns the id of each particle, in their order. */
  public List<String> ids() {
    return data.ids();
  }

  /**
   * Returns the site of each particle in the last snapshot, on a ring from 0 to L − 1. Without
   * names, the particles are taken to have made the fewest hops.
   */
  public List<Long> lastSites() {
    long[] sites = data.runs().fault().isEmpty() ? data.runs().lastSites() : last.sites();
    return Arrays.stream(sites)
        .map(site -> length > 0 ? Math.floorMod(site, length) : site)
        .boxed()
        .toList();
  }

  /** Returns the first thing in the snapshots that an update does not allow at any rates. */
  public Optional<Fault> fault(Update update) {
    return data.fault(blocking(update));
  }

  /**
   * Asks for the row "log-likelihood", and a row "score" at each particle: the derivative of that
   * by its rate. The digits are checked or certified.
   *
   * @param rates one for each particle, or one for all
   */
  public Question likelihood(Update update, List<BigFraction> rates) {
    BigFraction[] all = rates(update, rates);
    return question("a likelihood", work -> LikelihoodRows.plan(data, update, all, work));
  }

  /** Asks for the most likely rate of each particle; see {@link #fit(Update, List)}. */
  public Question fit(Update update) {
    return fit(update, List.of());
  }

  /**
   * Asks for the most likely rates, in 6 checked digits unless the request sets them. Each particle
   * has the rows "rate", "standard-error", the "low" and "high" ends of a 95% interval, and the
   * naive "hops-per-time". Then come "log-likelihood", "aic", and the "p-value" of the fitted
   * model. A row that would be infinite or undefined is left out, and the listener hears why.
   *
   * @param groups a number for each particle, where equal numbers share a rate; or one number, for
   *     all to share one; or none, for a rate each
   */
  public Question fit(Update update, List<Integer> groups) {
    return fit(List.of(blocking(update)), groups);
  }

  /**
   * Asks for the fit under the best of the updates that can have made the snapshots. Rows
   * "aic-backward", "aic-parallel" and "aic-continuous" rank those, the best first.
   */
  public Question fitAnyUpdate(List<Integer> groups) {
    return fit(Data.UPDATES, groups);
  }

  private Question fit(List<Update> updates, List<Integer> groups) {
    int size = ids().size();
    if (groups.size() > 1 && groups.size() != size) {
      throw new InvalidInputException(
          "groups",
          groups.size() + " numbers for " + size + " particles; give one for each, or all");
    }
    Map<Integer, Integer> indexes = new HashMap<>();
    int[] groupOf = new int[size];
    Arrays.setAll(
        groupOf,
        i ->
            indexes.computeIfAbsent(
                groups.isEmpty() ? i : groups.get(i % groups.size()), unused -> indexes.size()));
    if (indexes.size() > FitRows.MOST_GROUPS) {
      throw new LimitException(
          indexes.size()
              + " rates are past the limit of "
              + FitRows.MOST_GROUPS
              + " for a fit; let particles share rates");
    }
    return question("a fit", work -> FitRows.plan(data, updates, groupOf, work));
  }

  /** Asks for a test at {@link #USUAL_LEVEL}, with the seed 0. */
  public Question test(Update update, List<BigFraction> rates) {
    return test(update, rates, USUAL_LEVEL, 0);
  }

  /**
   * Asks whether the snapshots are those of a model. The first row is the "p-value", and the model
   * is rejected if that is at most the level. Each further row is the worst of a family of
   * statistics, in standard deviations. The listener hears the verdict and its reasons in words. An
   * impossible move has the p-value 0.
   *
   * @param seed that of the draws with which the snapshots are compared
   */
  public Question test(Update update, List<BigFraction> rates, double level, long seed) {
    BigFraction[] all = rates(update, rates);
    if (!(level > 0 && level < 1)) {
      throw new InvalidInputException(
          "level", level + " is out of range; give more than 0 and less than 1");
    }
    return question("a test", work -> TestRows.plan(data, update, all, level, seed, work));
  }

  private static Update blocking(Update update) {
    if (!Rule.of(update).blocking()) {
      throw new InvalidInputException(
          "update",
          "'vicious' walkers die out, so they leave no snapshots; use backward, parallel or continuous");
    }
    return update;
  }

  private BigFraction[] rates(Update update, List<BigFraction> rates) {
    BigFraction[] all = Checks.rates(rates, ids().size(), Rule.of(blocking(update)));
    if (data.runs().fault().isEmpty() && data.timeProblem(update).isEmpty()) {
      Checks.times(
          data.runs().moves().system(Rule.of(update), all),
          List.of(data.runs().moves().longestTime()));
    }
    return all;
  }

  private static Question question(String what, Function<Work, Planned> planner) {
    return new Question(
        work -> {
          Guarantee guarantee = work.request().guarantee();
          if (guarantee == Guarantee.EXACT) {
            throw new LimitException(
                what + " is neither a fraction nor a polynomial", LimitException.Remedy.CHECKED);
          }
          if (guarantee == Guarantee.SAMPLED) {
            throw new InvalidInputException(
                "method", "'sample' does not apply to " + what + "; use auto");
          }
          work.noteUnusedMethod(what + " has a method of its own");
          return planner.apply(work);
        });
  }

  /** Collects snapshots. Not safe to share between threads. */
  public static final class Builder {
    private final long length;
    private final List<List<Frame>> runs = new ArrayList<>(List.of(new ArrayList<>()));
    private List<String> ids = List.of();
    private boolean named = true;
    private long count;

    private Builder(long length) {
      this.length = length;
    }

    /** Names the particles, in the order in which snapshots list them. The default is 1, 2, …. */
    public Builder ids(List<String> ids) {
      if (new HashSet<>(ids).size() < ids.size()) {
        throw new InvalidInputException("ids", "an id is given twice; give each particle its own");
      }
      this.ids = List.copyOf(ids);
      return this;
    }

    /** Says that snapshots list the occupied sites alone, and not who is on them. */
    public Builder unnamed() {
      named = false;
      return this;
    }

    /** Starts another run. Its first snapshot is taken as given. */
    public Builder run() {
      runs.add(new ArrayList<>());
      return this;
    }

    /** Adds the site of each particle at a time, which must be later than the last of its run. */
    public Builder snapshot(long time, long... sites) {
      return snapshot(BigFraction.of(time), sites);
    }

    /** Does the same at any time. */
    public Builder snapshot(BigFraction time, long... sites) {
      int run = runs.size();
      int index = runs.get(run - 1).size() + 1;
      return snapshot(
          time, sites, unused -> "snapshot " + index + (run > 1 ? " of run " + run : ""));
    }

    /**
     * Does the same, and says where each site was read.
     *
     * @param place gives words such as "line 12" for an index into the sites
     */
    public Builder snapshot(BigFraction time, long[] sites, IntFunction<String> place) {
      List<Frame> run = runs.get(runs.size() - 1);
      if (!run.isEmpty() && time.subtract(run.get(run.size() - 1).time()).signum() <= 0) {
        throw new InvalidInputException(
            "data",
            place.apply(0)
                + ": the time "
                + Numbers.format(time)
                + " is not later than the one before; sort the snapshots, or mark the runs");
      }
      count += sites.length;
      if (count > MOST_SITES) {
        throw new LimitException(
            "the snapshots hold more than " + MOST_SITES + " sites; use fewer of them");
      }
      for (int i = 0; i < sites.length; i++) {
        if (Math.abs((double) sites[i]) > Checks.FARTHEST_SITE || (length > 0 && sites[i] < 0)) {
          throw new InvalidInputException(
              "data",
              place.apply(i)
                  + ": site "
                  + sites[i]
                  + " is out of range; give "
                  + (length > 0 ? 0 : -Checks.FARTHEST_SITE)
                  + " to "
                  + Checks.FARTHEST_SITE);
        }
      }
      run.add(new Frame(time, sites.clone(), place));
      return this;
    }

    /** Checks the parts against each other. A move that cannot happen is left to the questions. */
    public Observations build() {
      List<Frame> all = runs.stream().flatMap(List::stream).toList();
      if (runs.stream().allMatch(run -> run.size() < 2)) {
        throw new InvalidInputException(
            "data", "no run has two snapshots, so there is no move to go by");
      }
      long[] first = all.get(0).sites();
      if (first.length == 0 || (!ids.isEmpty() && ids.size() != first.length)) {
        throw new InvalidInputException(
            "data",
            all.get(0).place().apply(0)
                + ": there are "
                + first.length
                + " particles"
                + (ids.isEmpty() ? "" : ", and " + ids.size() + " ids"));
      }
      int[] order =
          IntStream.range(0, first.length)
              .boxed()
              .sorted(Comparator.comparingLong(i -> first[i]))
              .mapToInt(Integer::intValue)
              .toArray();
      List<String> names =
          IntStream.range(0, order.length)
              .mapToObj(i -> ids.isEmpty() ? Integer.toString(i + 1) : ids.get(order[i]))
              .toList();
      boolean wrapped =
          length > 0
              && all.stream()
                  .allMatch(frame -> Arrays.stream(frame.sites()).allMatch(site -> site < length));
      Hidden hidden = !wrapped ? Hidden.NOTHING : named ? Hidden.LAPS : Hidden.NAMES;
      List<List<Frame>> ordered =
          runs.stream()
              .map(run -> run.stream().map(frame -> ordered(frame, order)).toList())
              .toList();
      Runs read = new Runs(length, hidden, names, ordered);
      return new Observations(
          length, new Data(read, names), ordered(all.get(all.size() - 1), order));
    }

    private Frame ordered(Frame frame, int[] order) {
      long[] sites = frame.sites();
      if (!named || sites.length != order.length) {
        long[] sorted = Arrays.stream(sites).sorted().toArray();
        return new Frame(frame.time(), sorted, frame.place());
      }
      return new Frame(
          frame.time(),
          Arrays.stream(order).mapToLong(i -> sites[i]).toArray(),
          i -> frame.place().apply(order[i]));
    }
  }
}
