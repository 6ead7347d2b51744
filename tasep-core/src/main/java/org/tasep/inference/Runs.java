package org.tasep.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tasep.likelihood.Move;
import org.tasep.likelihood.Moves;
import org.tasep.likelihood.Moves.Hidden;
import org.tasep.model.Fault;
import org.tasep.model.Fault.Kind;
import org.tasep.model.Numbers;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;

/** Turns runs of snapshots into moves, or finds the first thing in them that cannot happen. */
public final class Runs {
  /**
   * Only tunes: a move that needs a whole lap is taken for a step backward, if that lap is this
   * many times the usual hops in its time, plus {@link #FEW_HOPS}.
   */
  private static final int FAR_TOO_FAST = 4;

  private static final int FEW_HOPS = 12;

  private final long length;
  private final Hidden hidden;
  private final List<String> ids;
  private final List<Move> moves = new ArrayList<>();

  /** For each move, the snapshots before and after it. */
  private final List<Frame> starts = new ArrayList<>();

  private final List<Frame> ends = new ArrayList<>();
  private long[] sites = new long[0];
  private @Nullable Fault fault;

  /** Reads runs whose times rise. The length is 0 for the line. */
  public Runs(long length, Hidden hidden, List<String> ids, List<List<Frame>> runs) {
    this.length = length;
    this.hidden = hidden;
    this.ids = ids;
    for (List<Frame> run : runs) {
      for (int k = 0; k < run.size() && fault == null; k++) {
        Frame frame = run.get(k);
        fault = ownFault(frame);
        if (fault == null) {
          sites = k == 0 ? unrolled(frame) : step(sites, run.get(k - 1), frame, k == 1);
        }
      }
    }
  }

  /** Returns the moves. There must be no fault under any model. */
  public Moves moves() {
    return new Moves(length, length, hidden, moves);
  }

  /** Returns what no model allows, if there is such a thing. */
  public Optional<Fault> fault() {
    return Optional.ofNullable(fault);
  }

  /** Returns the first move that these rates and this rule do not allow. The start is not used. */
  public Optional<Fault> fault(ParticleSystem system, String update) {
    if (fault != null) {
      return Optional.of(fault);
    }
    int index = moves().firstImpossible(system);
    if (index >= 0) {
      return Optional.of(forbidden(index, system, update));
    }
    return hidden == Hidden.LAPS && !system.rule().discrete() ? suddenLap() : Optional.empty();
  }

  /** A move, and where its later snapshot stands. */
  record Found(Move move, String place) {}

  Optional<Found> first(Predicate<Move> test) {
    return IntStream.range(0, moves.size())
        .filter(t -> test.test(moves.get(t)))
        .mapToObj(t -> new Found(moves.get(t), ends.get(t).place().apply(0)))
        .findFirst();
  }

  /** Returns the sites, with laps, of the last snapshot. */
  public long[] lastSites() {
    return sites.clone();
  }

  private String name(int particle) {
    return hidden == Hidden.NAMES ? "a particle" : "particle " + ids.get(particle);
  }

  private long onLattice(long site) {
    return length == 0 ? site : Math.floorMod(site, length);
  }

  private @Nullable Fault ownFault(Frame frame) {
    long[] sites = frame.sites();
    if (sites.length != ids.size()) {
      return new Fault(
          Kind.COUNT,
          frame.place().apply(0),
          "the number of particles is " + sites.length + ", and was " + ids.size() + " at first");
    }
    long[] sorted = Arrays.stream(sites).map(this::onLattice).sorted().toArray();
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) {
        return sharedSite(frame);
      }
    }
    long[] order = unrolled(frame);
    for (int i = 0; i < order.length; i++) {
      int ahead = (i + 1) % order.length;
      if (ahead > 0 ? order[i] > order[ahead] : length > 0 && order[i] > order[0] + length) {
        int passer = hidden == Hidden.LAPS ? passer(sites) : i;
        return new Fault(
            Kind.OVERTAKING,
            frame.place().apply(passer),
            name(passer)
                + " and "
                + name((passer + 1) % order.length)
                + " have changed places, but particles never overtake");
      }
    }
    return null;
  }

  /** Returns the particle that has the longest way round the ring to the next. */
  private int passer(long[] sites) {
    int passer = 0;
    long longest = 0;
    for (int i = 0; i < sites.length; i++) {
      long way = onLattice(sites[(i + 1) % sites.length] - sites[i]);
      passer = way > longest ? i : passer;
      longest = Math.max(longest, way);
    }
    return passer;
  }

  private Fault sharedSite(Frame frame) {
    Map<Long, Integer> owners = new HashMap<>();
    for (int i = 0; ; i++) {
      long site = onLattice(frame.sites()[i]);
      Integer other = owners.put(site, i);
      if (other != null) {
        String who = hidden == Hidden.NAMES ? "two particles" : name(other) + " and " + name(i);
        return new Fault(
            Kind.SHARED_SITE,
            frame.place().apply(i),
            who + " are both on site " + site + ", but a site holds only one");
      }
    }
  }

  /** Returns the sites with each a lap on where that puts it ahead of the one before. */
  private long[] unrolled(Frame frame) {
    long[] sites = frame.sites().clone();
    for (int i = 1; i < sites.length && hidden == Hidden.LAPS; i++) {
      sites[i] = sites[i - 1] + onLattice(sites[i] - sites[i - 1]);
    }
    return sites;
  }

  /** Adds the move to a snapshot, and returns the sites that it ends on. */
  private long[] step(long[] before, Frame start, Frame end, boolean first) {
    int size = before.length;
    long[] after = unrolled(end);
    long[] levels = new long[size];
    long[] hops = new long[size];
    Arrays.setAll(levels, i -> before[i] - i);
    Arrays.setAll(hops, i -> after[i] - before[i]);
    if (hidden != Hidden.NOTHING) {
      long laps = Math.floorDiv(Arrays.stream(hops).min().orElseThrow(), length);
      Arrays.setAll(hops, i -> hops[i] - laps * length);
    }
    Move move = new Move(end.time().subtract(start.time()), levels, hops, first);
    if (hidden == Hidden.NAMES) {
      move = new Move(move.time(), levels, fewestHops(move, length - size), first);
    }
    for (int i = 0; i < size; i++) {
      if (move.hops()[i] < 0) {
        fault = backward(start, end, i);
        break;
      }
      after[i] = before[i] + move.hops()[i];
    }
    moves.add(move);
    starts.add(start);
    ends.add(end);
    return after;
  }

  /** Returns the fewest hops that lead to the same occupied sites of a ring, by bisection. */
  static long[] fewestHops(Move move, long holes) {
    long allowed = 0;
    long refused = 1;
    while (isForward(move.hopsWith(-refused, holes))) {
      allowed = refused;
      refused *= 2;
    }
    while (refused - allowed > 1) {
      long middle = (allowed + refused) / 2;
      boolean forward = isForward(move.hopsWith(-middle, holes));
      allowed = forward ? middle : allowed;
      refused = forward ? refused : middle;
    }
    return allowed == 0 ? move.hops() : move.hopsWith(-allowed, holes);
  }

  private static boolean isForward(long[] hops) {
    for (long count : hops) {
      if (count < 0) {
        return false;
      }
    }
    return true;
  }

  private Fault backward(Frame start, Frame end, int i) {
    return new Fault(
        Kind.BACKWARD,
        end.place().apply(i),
        name(i)
            + " steps backward, from site "
            + start.sites()[i]
            + " to "
            + end.sites()[i]
            + ", but hops go only forward");
  }

  /** Returns a particle that is a little behind its last site, where that makes all go a lap. */
  private int stepsBack(Move move) {
    long[] hops = move.hops();
    int least = 0;
    for (int i = 0; i < hops.length; i++) {
      least = hops[i] < hops[least] ? i : least;
    }
    return hidden == Hidden.LAPS && 2 * hops[least] > length ? least : -1;
  }

  private Fault forbidden(int index, ParticleSystem system, String update) {
    Move move = moves.get(index);
    Frame end = ends.get(index);
    Reach reach = new Reach(system.withLevels(move.levels()), move.time());
    int back = stepsBack(move);
    if (back >= 0 && move.hops()[back] > reach.most(back)) {
      return backward(starts.get(index), end, back);
    }
    String span =
        system.rule().discrete()
            ? Numbers.format(move.time()) + (move.time().intValue() == 1 ? " step" : " steps")
            : "a time of " + Numbers.format(move.time());
    for (int i = 0; i < ids.size(); i++) {
      long hops = move.hops()[i];
      if (hops > reach.most(i) || hops < reach.least(i)) {
        String limit =
            hops > reach.most(i) ? reach.most(i) + " at most" : reach.least(i) + " at least";
        return new Fault(
            Kind.FORBIDDEN,
            end.place().apply(i),
            name(i)
                + " makes "
                + hops
                + (hops == 1 ? " hop" : " hops")
                + " in "
                + span
                + ", but from there the "
                + update
                + " update gives it "
                + limit);
      }
    }
    return new Fault(
        Kind.FORBIDDEN,
        end.place().apply(0),
        "no history of the " + update + " update leads here in " + span);
  }

  /** In continuous time any lap can happen, so a step backward would pass for one in silence. */
  private Optional<Fault> suddenLap() {
    double[] paces =
        moves.stream()
            .mapToDouble(
                m -> (double) Arrays.stream(m.hops()).max().orElseThrow() / m.time().doubleValue())
            .sorted()
            .toArray();
    double usual = paces[(paces.length - 1) / 2];
    for (int t = 0; t < moves.size(); t++) {
      int back = stepsBack(moves.get(t));
      double far = FAR_TOO_FAST * usual * moves.get(t).time().doubleValue() + FEW_HOPS;
      if (back >= 0 && (double) moves.get(t).hops()[back] > far) {
        return Optional.of(backward(starts.get(t), ends.get(t), back));
      }
    }
    return Optional.empty();
  }
}
