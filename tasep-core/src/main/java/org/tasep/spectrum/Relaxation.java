package org.tasep.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.master.StepMatrix;
import org.tasep.model.Aspect;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Method;
import org.tasep.model.Result;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Planned;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;
import org.tasep.result.Decimal;
import org.tasep.result.Label;
import org.tasep.result.Row;
import org.tasep.stationary.StationaryState;

/** The slowest modes of a ring as rows, by whichever method applies. */
public final class Relaxation {
  /** The longest ring that is searched. */
  private static final int MOST_SITES = 100_000;

  /** Eigenvalues that agree to this many bits more than are shown count as one. */
  private static final int SPARE_BITS = 64;

  /** Only tunes: the fewest modes that are sought, so that the trace sees the slowest. */
  private static final int FEWEST_MODES = 3;

  private static final String DISAGREEMENT =
      "two ways to find the modes disagree, so one may be missing";

  private final ParticleSystem system;
  private final Aspect aspect;
  private final int wanted;
  private final Work work;
  private final StepMatrix matrix;
  private final boolean stopped;
  private List<Eigenvalue> modes = List.of();

  private Relaxation(ParticleSystem system, Aspect aspect, int wanted, Work work) {
    this.system = system;
    this.aspect = aspect;
    this.wanted = wanted;
    this.work = work;
    matrix = new StepMatrix(system, aspect, system.periodOfRates());
    stopped = IntStream.range(0, system.size()).anyMatch(system::isStopped);
  }

  /** Plans so many modes of a ring that has a hole, and not only rates of 1. */
  public static Planned plan(ParticleSystem system, Aspect aspect, int wanted, Work work) {
    if (work.request().guarantee() != Guarantee.CHECKED) {
      throw new LimitException(
          "the search for modes samples its bounds, so it proves nothing", Remedy.CHECKED);
    }
    Relaxation relaxation = new Relaxation(system, aspect, wanted, work);
    boolean master = work.request().method() == Method.MASTER && !relaxation.stopped;
    if (master && !relaxation.isSmall()) {
      throw new LimitException(
          "the master equation gives the modes of " + SmallRing.MOST_STATES + " states at most",
          Remedy.AUTO_METHOD);
    }
    if (system.length() > MOST_SITES && !relaxation.stopped) {
      throw new LimitException(
          "modes are sought on rings of " + MOST_SITES + " sites at most", Remedy.SMALLER_SYSTEM);
    }
    double rates = (double) system.rates().stream().distinct().count();
    double sites = (double) system.length();
    Cost cost =
        relaxation.stopped || master
            ? new Cost(0.1, 1e7)
            : new Cost(
                sites * (4e-3 + 1e-4 * rates) * Math.sqrt(Math.max(1, wanted / 3.0)),
                1e4 * sites + 8 * rates * rates);
    String method =
        relaxation.stopped
            ? "the closed form"
            : master ? "the master equation" : "the search for modes";
    return Planned.of(
        work.estimate(method, List.of(), cost),
        () -> {
          work.require(cost, method, Remedy.SMALLER_SYSTEM);
          return relaxation.rows(master);
        });
  }

  private boolean isSmall() {
    return matrix.size() <= SmallRing.MOST_STATES;
  }

  private List<Result> rows(boolean master) {
    if (stopped) {
      settle(bits -> StoppedRing.slowest(system, wanted, bits));
    } else if (master || !searched()) {
      work.explain("the modes come from the master equation");
      settle(new SmallRing(matrix, system.rule().discrete())::modes);
    }
    int digits = work.request().digits();
    List<Result> rows = new ArrayList<>();
    for (int k = 0; k < modes.size(); k++) {
      Label label = Label.of(null).withAt(k + 1L);
      rows.add(
          Row.enclosed(
              label.withQuantity("decay-rate"), modes.get(k).decay(), digits, Guarantee.CHECKED));
      rows.add(
          Row.orNearZero(
              label.withQuantity("frequency"),
              modes.get(k).frequency(),
              digits,
              Guarantee.CHECKED));
    }
    Ball time = modes.isEmpty() ? Ball.ZERO : Ball.ONE.divide(modes.get(0).decay());
    rows.add(
        Row.enclosed(
            Label.of(null).withQuantity("relaxation-time"), time, digits, Guarantee.CHECKED));
    if (modes.size() < wanted) {
      work.note(
          "there "
              + (modes.size() == 1 ? "is 1 mode" : "are " + modes.size() + " modes")
              + " of the "
              + aspect.name().toLowerCase(Locale.ROOT)
              + " with a finite decay rate");
    }
    if (stopped || (aspect == Aspect.GAPS && StationaryState.isCondensed(system))) {
      work.note(
          (stopped ? "a particle never moves" : "the ring is condensed")
              + ", so from a far start the holes must first gather ahead of the slowest particle; that takes a time which grows with the ring, and which the relaxation time does not show");
    }
    return rows;
  }

  /** Returns whether the search has answered. If not, the ring is small. */
  private boolean searched() {
    try {
      search();
      return true;
    } catch (LimitException refused) {
      if (!isSmall()) {
        throw refused;
      }
      work.explain(String.valueOf(refused.getMessage()));
      return false;
    }
  }

  private void search() {
    long sure = IntStream.range(0, system.size()).filter(system::isCertain).count();
    if (sure > 0
        && ((system.rule().delay() > 0 && system.holes() <= sure)
            || (aspect == Aspect.DENSITY && system.periodOfRates() < system.size()))) {
      throw new LimitException(
          "the search does not cover rates of 1 with so few holes, or in a repeating pattern");
    }
    BetheRing ring = new BetheRing(system, aspect);
    if (ring.anchors.bitsLost() > Integer.SIZE) {
      throw new LimitException("two rates differ by too little for the search; make them equal");
    }
    int sought = aspect == Aspect.GAPS ? Math.max(wanted, FEWEST_MODES) : wanted;
    // The second layout takes about as long as the first with its trace and its digits.
    List<List<Mode>> found =
        work.map(
            "searching for modes",
            2,
            1,
            k ->
                k == 0
                    ? answer(ring, new Search(ring, Layout.FIRST, sought))
                    : new Search(ring, Layout.SECOND, sought).modes());
    if (!covers(found.get(0), found.get(1), ring) || !covers(found.get(1), found.get(0), ring)) {
      throw new LimitException(DISAGREEMENT);
    }
  }

  /** Checks a search by the trace, refines what is wanted of it, and returns all of its modes. */
  private List<Mode> answer(BetheRing ring, Search search) {
    List<Mode> distinct = search.distinct();
    double last =
        distinct.size() < wanted ? Double.POSITIVE_INFINITY : distinct.get(wanted - 1).decay();
    double unseen =
        ring.taken < system.size()
            ? -system.rates().stream().mapToDouble(Log2::of).sum() * Log2.LN_2
            : ring.isParallel() ? FirstCells.FASTEST_PARALLEL : Double.NaN;
    if (last >= unseen * (1 - 1e-6)) {
      throw new LimitException(
          "the search covers decay rates below "
              + String.format(Locale.ROOT, "%.3g", unseen)
              + " alone here, and fewer modes than asked for lie there");
    }
    Trace.Outcome trace = Trace.check(ring, search);
    work.explain(
        "found "
            + search.modes().size()
            + " modes; the trace "
            + (trace == Trace.Outcome.BLIND ? "is blind" : trace.name().toLowerCase(Locale.ROOT)));
    if (trace == Trace.Outcome.DISAGREES) {
      throw new LimitException(DISAGREEMENT);
    }
    List<Mode> needed =
        search.modes().stream().filter(mode -> mode.decay() <= last * (1 + 1e-6) + 1e-12).toList();
    settle(bits -> needed.stream().map(mode -> Polish.of(ring, mode, bits)).toList());
    return search.modes();
  }

  private static boolean covers(List<Mode> some, List<Mode> others, BetheRing ring) {
    return others.stream()
        .allMatch(mode -> some.stream().anyMatch(one -> one.isLike(mode, ring.isDiscrete())));
  }

  /** Keeps the slowest eigenvalues, each once, with all their digits. */
  private void settle(IntFunction<List<Eigenvalue>> method) {
    Tolerance tolerance = Tolerance.relative(Decimal.bitsFor(work.request().digits()));
    int first = tolerance.bits() + SPARE_BITS;
    PrecisionLoop.Attempt attempt =
        bits -> {
          List<Eigenvalue> distinct = new ArrayList<>();
          for (Eigenvalue value : method.apply(bits)) {
            Eigenvalue blurred =
                new Eigenvalue(
                    value.decay().widen(value.decay().log2Upper() - bits + Short.SIZE),
                    value.frequency().isZero()
                        ? Ball.ZERO
                        : value.frequency().widen(value.decay().log2Upper() - bits + Short.SIZE));
            if (distinct.stream().noneMatch(blurred::overlaps)) {
              distinct.add(
                  (int) distinct.stream().filter(other -> other.compare(blurred) < 0).count(),
                  blurred);
            }
          }
          modes = distinct.subList(0, Math.min(wanted, distinct.size()));
          return modes.stream().mapToDouble(mode -> missingBits(mode, tolerance)).max().orElse(0);
        };
    if (!PrecisionLoop.run(first, 8.0 * first, attempt)) {
      throw new LimitException("a mode decays too slowly to be told from the stationary state");
    }
  }

  private static double missingBits(Eigenvalue mode, Tolerance tolerance) {
    Ball frequency = mode.frequency();
    return Math.max(
        PrecisionLoop.missingBits(mode.decay(), tolerance),
        frequency.sign() == 0
            ? frequency.log2Upper() - mode.decay().log2Upper() + tolerance.bits()
            : PrecisionLoop.missingBits(frequency, tolerance));
  }
}
