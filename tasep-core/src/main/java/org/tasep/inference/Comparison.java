package org.tasep.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tasep.inference.Statistics.Context;
import org.tasep.inference.Statistics.Family;
import org.tasep.likelihood.Move;
import org.tasep.likelihood.Moves;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;

/** Sets each observed move among draws from its own start, and sums the evidence. */
final class Comparison {
  /**
   * Only tunes: the fewest draws of a move, enough among many moves, and the most for a lone one.
   */
  private static final int FEWEST_DRAWS = 31;

  private static final int ENOUGH_DRAWS = 255;
  private static final int MOST_DRAWS = 1 << 20;

  /** Only tunes: the most draws that find a move's means, and the moves that find the units. */
  private static final int MOST_PILOTS = 128;

  private static final int PILOT_MOVES = 24;

  /** Only tunes: how many units a standard deviation has. */
  private static final double UNITS = 5;

  /** Only tunes: the moves are shared among threads in at most so many blocks, of so many. */
  private static final int MOST_BLOCKS = 16;

  private static final int SHORTEST_BLOCK = 16;

  private static final int VALUES = 2 * Evidence.REACH + 1;

  final Statistics statistics;
  final int drawsPerMove;
  private final Moves moves;
  private final Draws draws;
  private final double[] perUnit;

  /** The first move with each start and time, and with each of those and an outcome, by hash. */
  private final Map<Long, Integer> firstSeen = new HashMap<>();

  /** Prepares to draw for about so many seconds of one core, by an estimate that is fixed. */
  Comparison(Moves moves, ParticleSystem system, long seed, double seconds, Work work) {
    this.moves = moves;
    statistics = new Statistics(moves);
    drawsPerMove = draws(moves, system, statistics, seconds);
    draws = new Draws(moves, system, seed, work);
    for (int t = 0; t < moves.list().size(); t++) {
      Move move = moves.list().get(t);
      firstSeen.putIfAbsent(startHash(move), t);
      firstSeen.putIfAbsent(hash(startHash(move), move.hops()), t);
    }
    perUnit = perUnit();
  }

  private static double secondsPerDraw(Moves moves, ParticleSystem system, Statistics statistics) {
    return 2 * Draws.seconds(moves, system)
        + moves.list().size() * (5e-9 * statistics.count() + 1e-7);
  }

  private static int draws(
      Moves moves, ParticleSystem system, Statistics statistics, double seconds) {
    double count = moves.list().size();
    double useful = Math.max(ENOUGH_DRAWS, MOST_DRAWS / (count * count));
    return (int)
        Math.max(
            FEWEST_DRAWS, Math.min(useful, seconds / secondsPerDraw(moves, system, statistics)));
  }

  static Cost cost(Moves moves, ParticleSystem system, double seconds) {
    Statistics statistics = new Statistics(moves);
    double count = statistics.count();
    return new Cost(
        draws(moves, system, statistics, seconds) * secondsPerDraw(moves, system, statistics)
            + 2e-7 * count * moves.list().size(),
        count * 5000);
  }

  private long startHash(Move move) {
    long origin =
        moves.length() == 0 ? 0 : Math.floorDiv(move.levels()[0], moves.length()) * moves.length();
    return hash(
        move.time().hashCode(),
        Arrays.stream(move.levels()).map(level -> level - origin).toArray());
  }

  private static long hash(long start, long[] numbers) {
    long hash = start + 1;
    for (long number : numbers) {
      hash = (hash ^ hash >>> 29) * 0x9e3779b97f4a7c15L + number;
    }
    return hash;
  }

  /** Draws that are not compared with, and so may say how to round and to centre. */
  private record Pilot(Context context, double[] means, double[] variances) {}

  private Pilot pilot(int index, int batch, double[] earlier) {
    Move move = moves.list().get(index);
    List<long[]> outcomes = new ArrayList<>();
    draws.draw(
        index,
        batch,
        Math.min(MOST_PILOTS, drawsPerMove / 4 + 4),
        hops -> outcomes.add(hops.clone()));
    double share = 1.0 / outcomes.size();
    double[] meanHops = new double[moves.particles()];
    outcomes.forEach(hops -> Arrays.setAll(meanHops, i -> meanHops[i] + share * (double) hops[i]));
    Context context = new Context(move, meanHops, earlier, draws.likeliestTurn(index));
    double[] values = new double[statistics.count()];
    double[] means = new double[values.length];
    double[] variances = new double[values.length];
    for (long[] hops : outcomes) {
      statistics.measure(context, hops, values);
      for (int k = 0; k < values.length; k++) {
        means[k] += share * values[k];
        variances[k] += share * values[k] * values[k];
      }
    }
    Arrays.setAll(variances, k -> Math.max(0, variances[k] - means[k] * means[k]));
    return new Pilot(context, means, variances);
  }

  /** Returns the reciprocal of the unit of each statistic. */
  private double[] perUnit() {
    int count = Math.min(PILOT_MOVES, moves.list().size());
    double[] variances = new double[statistics.count()];
    double[] ones = new double[moves.particles()];
    Arrays.fill(ones, 1);
    for (int k = 0; k < count; k++) {
      double[] own = pilot((int) ((long) k * moves.list().size() / count), 0, ones).variances;
      Arrays.setAll(variances, s -> variances[s] + own[s] / count);
    }
    // Earlier deviations of 1 stood in for those of the usual size.
    variances[statistics.first(Family.MEMORY)] *=
        Arrays.stream(variances, 0, ones.length).average().orElseThrow();
    double[] perUnit = new double[variances.length];
    for (int k = 0; k < perUnit.length; k++) {
      double unit = Math.sqrt(variances[k]) / UNITS;
      perUnit[k] =
          1 / (statistics.family(k).whole ? Math.max(1, Math.rint(unit)) : Math.max(0.02, unit));
    }
    return perUnit;
  }

  /** Returns the evidence of all moves on each statistic. */
  List<Evidence> evidence(Work work) {
    int count = moves.list().size();
    int blocks = Math.max(1, Math.min(MOST_BLOCKS, count / SHORTEST_BLOCK));
    List<Evidence> total = fresh();
    work.inOrder(
        "drawing",
        blocks,
        statistics.count() * 2000.0,
        block ->
            new Block()
                .run((int) ((long) block * count / blocks), (int) ((block + 1L) * count / blocks)),
        (part, block) -> {
          for (int k = 0; k < part.size(); k++) {
            total.get(k).add(part.get(k));
          }
        });
    return total;
  }

  private List<Evidence> fresh() {
    return Stream.generate(Evidence::new).limit(statistics.count()).toList();
  }

  /** Successive moves, on one thread. */
  private final class Block {
    private final int size = statistics.count();
    private final List<Evidence> evidence = fresh();
    private final int[] counts = new int[size * VALUES];
    private final double[] values = new double[size];
    private final double[] centres = new double[size];
    private final double[] sums = new double[size];
    private final double[] squares = new double[size];
    private final double[] scratch = Evidence.scratch();

    List<Evidence> run(int from, int to) {
      double[] earlier = new double[moves.particles()];
      for (int index = from; index < to; index++) {
        Move move = moves.list().get(index);
        Pilot pilot = pilot(index, 1, move.startsRun() ? new double[earlier.length] : earlier);
        compare(index, pilot);
        earlier = new double[earlier.length];
        Arrays.setAll(earlier, i -> (double) move.hops()[i] - pilot.context.means()[i]);
      }
      return evidence;
    }

    private void compare(int index, Pilot pilot) {
      Arrays.fill(counts, 0);
      Arrays.fill(sums, 0);
      Arrays.fill(squares, 0);
      Arrays.setAll(
          centres, k -> statistics.family(k).whole ? Math.rint(pilot.means[k]) : pilot.means[k]);
      Move move = pilot.context.move();
      long start = startHash(move);
      boolean recurs = firstSeen.getOrDefault(start, index) < index;
      Consumer<long[]> pool =
          hops -> {
            statistics.measure(pilot.context, hops, values);
            if (recurs && firstSeen.getOrDefault(hash(start, hops), index) < index) {
              values[statistics.first(Family.REPEATS)] = 1;
            }
            tally();
          };
      draws.draw(index, 2, drawsPerMove, pool);
      double[] means = Arrays.stream(sums).map(sum -> sum / drawsPerMove).toArray();
      pool.accept(move.hops());
      int members = drawsPerMove + 1;
      for (int k = 0; k < size; k++) {
        Evidence one = evidence.get(k);
        one.add(counts, k * VALUES, rounded(k), members, scratch);
        one.observed += values[k];
        one.expected += centres[k] + means[k];
        one.variance +=
            Math.max(0, squares[k] - sums[k] * sums[k] / members)
                * members
                / drawsPerMove
                / drawsPerMove;
      }
    }

    private void tally() {
      for (int k = 0; k < size; k++) {
        double deviation = values[k] - centres[k];
        sums[k] += deviation;
        squares[k] += deviation * deviation;
        counts[k * VALUES + rounded(k)]++;
      }
    }

    private int rounded(int k) {
      int units = (int) ((values[k] - centres[k]) * perUnit[k] + (Evidence.REACH + 0.5));
      return Math.max(0, Math.min(VALUES - 1, units));
    }
  }
}
