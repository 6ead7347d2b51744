package org.tasep.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * All sets of roots that take so many from each of some blocks, and a bound on their modes.
 *
 * <p>At a mode Re t = 0, so Re E = Re(E − μt) for every real μ. That is harmonic in w, and so is
 * largest on the rim of a cell. It is also a sum over the set, so the best set takes the largest
 * terms of each block.
 */
record Family(List<Block> blocks) {
  /** Only tune: a slope that stands for infinity, and the most chords. */
  private static final double STEEP = 1e7;

  private static final int MOST_CHORDS = 30;

  /** Far more than the rounding of Re t. */
  private static final double ROUNDING = 1e-11;

  /** The roots from first to end − 1, of which some are taken. */
  record Block(int first, int end, int taken) {}

  /**
   * No mode has a higher Re E than the value.
   *
   * @param spread by how much Re t varies round the rim, for the best sets at that slope μ
   */
  record Bound(double value, double slope, double spread) {}

  /** Re t and Re E of the best set at each point of a rim. */
  private record Best(double[] tilt, double[] growth) {
    int highest(double slope) {
      int best = 0;
      for (int k = 1; k < tilt.length; k++) {
        best = growth[k] - slope * tilt[k] > growth[best] - slope * tilt[best] ? k : best;
      }
      return best;
    }
  }

  /** Finds the slope by chords between the best sets on the two sides of Re t = 0. */
  Bound bound(Rim rim, double floor) {
    Best right = best(rim, -STEEP);
    Best left = best(rim, STEEP);
    int r = right.highest(-STEEP);
    int l = left.highest(STEEP);
    Bound bound = new Bound(Double.POSITIVE_INFINITY, 0, 0);
    if (Arrays.stream(right.tilt).allMatch(t -> t < -ROUNDING)
        || Arrays.stream(left.tilt).allMatch(t -> t > ROUNDING)) {
      return new Bound(Double.NEGATIVE_INFINITY, 0, 0);
    }
    for (int chord = 0; chord < MOST_CHORDS; chord++) {
      double width = right.tilt[r] - left.tilt[l];
      double slope = width > ROUNDING ? (right.growth[r] - left.growth[l]) / width : 0;
      Best best = best(rim, slope);
      int k = best.highest(slope);
      double value = best.growth[k] - slope * best.tilt[k];
      if (value < bound.value) {
        bound = new Bound(value, slope, Leaf.range(best.tilt));
      }
      if (bound.value < floor
          || value - (left.growth[l] - slope * left.tilt[l]) < 1e-13 + 1e-9 * Math.abs(value)) {
        break;
      }
      if (best.tilt[k] > 0) {
        right = best;
        r = k;
      } else {
        left = best;
        l = k;
      }
    }
    return bound;
  }

  private Best best(Rim rim, double slope) {
    Best best = new Best(new double[rim.tilt.length], new double[rim.tilt.length]);
    for (Block block : blocks) {
      double[] scores =
          new double[block.taken < block.end - block.first ? block.end - block.first : 0];
      for (int k = 0; k < rim.tilt.length; k++) {
        if (scores.length == 0) {
          best.tilt[k] += rim.tiltSums[k][block.end] - rim.tiltSums[k][block.first];
          best.growth[k] += rim.growthSums[k][block.end] - rim.growthSums[k][block.first];
        } else {
          addLargest(rim, k, block, slope, scores, best);
        }
      }
    }
    return best;
  }

  private static void score(Rim rim, int point, int first, double slope, double[] scores) {
    for (int j = 0; j < scores.length; j++) {
      scores[j] = rim.growth[point][first + j] - slope * rim.tilt[point][first + j];
    }
  }

  private static void addLargest(
      Rim rim, int point, Block block, double slope, double[] scores, Best best) {
    score(rim, point, block.first, slope, scores);
    double cut = select(scores, scores.length - block.taken);
    int ties = block.taken;
    for (double score : scores) {
      ties -= score > cut ? 1 : 0;
    }
    double[] tilt = rim.tilt[point];
    double[] growth = rim.growth[point];
    for (int j = block.first; j < block.end; j++) {
      double score = growth[j] - slope * tilt[j];
      if (score > cut || (score == cut && ties-- > 0)) {
        best.tilt[point] += tilt[j];
        best.growth[point] += growth[j];
      }
    }
  }

  /** Returns the value with this rank from the least, by Hoare's selection, which reorders them. */
  private static double select(double[] values, int rank) {
    for (int low = 0, high = values.length - 1; low < high; ) {
      double pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        if (values[i] < pivot) {
          i++;
        } else if (values[j] > pivot) {
          j--;
        } else {
          double kept = values[i];
          values[i++] = values[j];
          values[j--] = kept;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return values[rank];
  }

  /** Returns the block that leaves a choice and spans the most in log |u|. */
  Optional<Block> widest(Rim rim) {
    return blocks.stream()
        .filter(block -> block.taken < block.end - block.first)
        .max(Comparator.comparingDouble(block -> width(rim, block)));
  }

  static double width(Rim rim, Block block) {
    return rim.level(block.first) - rim.level(block.end - 1);
  }

  /** Cuts a block halfway in log |u|, and hands over each way to share its count, with a bound. */
  void split(Rim rim, Block block, double slope, ObjDoubleConsumer<Family> parts) {
    double middle = (rim.level(block.first) + rim.level(block.end - 1)) / 2;
    int cut = block.first + 1;
    while (cut < block.end - 1 && rim.level(cut) > middle) {
      cut++;
    }
    Family rest = new Family(blocks.stream().filter(other -> !other.equals(block)).toList());
    Best others = rest.best(rim, slope);
    int least = Math.max(0, block.taken - (block.end - cut));
    double[] bounds = new double[Math.min(block.taken, cut - block.first) - least + 1];
    Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < rim.tilt.length; k++) {
      double[] before = largestSums(rim, k, block.first, cut, slope);
      double[] after = largestSums(rim, k, cut, block.end, slope);
      double base = others.growth[k] - slope * others.tilt[k];
      for (int share = least; share < least + bounds.length; share++) {
        bounds[share - least] =
            Math.max(bounds[share - least], base + before[share] + after[block.taken - share]);
      }
    }
    for (int share = least; share < least + bounds.length; share++) {
      List<Block> all = new ArrayList<>(rest.blocks);
      all.add(new Block(block.first, cut, share));
      all.add(new Block(cut, block.end, block.taken - share));
      all.removeIf(one -> one.taken == 0);
      parts.accept(new Family(all), bounds[share - least]);
    }
  }

  private static double[] largestSums(Rim rim, int point, int first, int end, double slope) {
    double[] scores = new double[end - first];
    score(rim, point, first, slope, scores);
    Arrays.sort(scores);
    double[] falling = new double[scores.length];
    Arrays.setAll(falling, j -> scores[scores.length - 1 - j]);
    return Rim.running(falling);
  }

  /** Returns the one set of a family that leaves no choice. */
  int[] set() {
    return blocks.stream()
        .flatMapToInt(block -> IntStream.range(block.first, block.end))
        .sorted()
        .toArray();
  }
}
