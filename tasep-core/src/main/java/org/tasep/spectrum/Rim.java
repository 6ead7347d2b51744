package org.tasep.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The terms of all roots at points round a cell. Each second point is pushed outward, so that the
 * values between the points should lie in the convex hull of these. That is checked, not proven.
 */
final class Rim {
  final List<Sample> samples = new ArrayList<>();

  /** By point and root. */
  final double[][] tilt;

  final double[][] growth;

  /** By point, the sums over the roots before each. */
  final double[][] tiltSums;

  final double[][] growthSums;

  private final double overshoot;

  Rim(Cell cell, Samples source, Layout layout) {
    overshoot = layout.overshoot();
    int side = layout.side();
    double[] across = divided(cell.left(), cell.right(), side);
    double[] up = divided(cell.bottom(), cell.top(), side);
    for (int k = 0; k < 4 * side; k++) {
      int step = k % side;
      samples.add(
          switch (k / side) {
            case 0 -> source.at(across[step], cell.bottom());
            case 1 -> source.at(cell.right(), up[step]);
            case 2 -> source.at(across[side - step], cell.top());
            default -> source.at(cell.left(), up[side - step]);
          });
    }
    tilt = hull(sample -> sample.tilt);
    growth = hull(sample -> sample.growth);
    tiltSums = sums(tilt);
    growthSums = sums(growth);
  }

  /** Halving again and again gives the same doubles as the halves of the cell will have. */
  private static double[] divided(double from, double to, int parts) {
    double[] points = new double[parts + 1];
    points[0] = from;
    points[parts] = to;
    for (int stride = parts / 2; stride > 0; stride /= 2) {
      for (int k = stride; k < parts; k += 2 * stride) {
        points[k] = (points[k - stride] + points[k + stride]) / 2;
      }
    }
    return points;
  }

  /** Returns some numbers of each point, with those of each second point pushed outward. */
  double[][] hull(Function<Sample, double[]> numbers) {
    double[][] hull = samples.stream().map(numbers).toArray(double[][]::new);
    for (int k = 1; k < hull.length; k += 2) {
      hull[k] = pushed(hull[k - 1], hull[k], hull[(k + 1) % hull.length]);
    }
    return hull;
  }

  private double[] pushed(double[] before, double[] own, double[] after) {
    double[] pushed = new double[own.length];
    for (int j = 0; j < own.length; j++) {
      pushed[j] = own[j] + overshoot * (own[j] - (before[j] + after[j]) / 2);
    }
    return pushed;
  }

  private static double[][] sums(double[][] terms) {
    double[][] sums = new double[terms.length][];
    for (int k = 0; k < terms.length; k++) {
      sums[k] = running(terms[k]);
    }
    return sums;
  }

  /** Returns the sums of the first 0, 1, 2, … terms. */
  static double[] running(double[] terms) {
    double[] sums = new double[terms.length + 1];
    for (int j = 0; j < terms.length; j++) {
      sums[j + 1] = sums[j] + terms[j];
    }
    return sums;
  }

  /** Returns the mean of log |u| of one root. It falls as the root's number rises. */
  double level(int root) {
    double sum = 0;
    for (int k = 0; k < tilt.length; k += 2) {
      sum += tilt[k][root];
    }
    return 2 * sum / tilt.length;
  }
}
