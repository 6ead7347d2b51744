package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.List;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;

/**
 * K equally spaced points z = r·e^(iπ(2k+1)/K), of which the half above the real axis is evaluated.
 *
 * <p>The mean of det M(z) over them is c_0 − c_K·r^K − c_{−K}·r^−K + c_{2K}·r^2K + ….
 */
final class Circle {
  private final ApproximateRoots top;
  private final double logRadius;
  private final int points;
  private final Precision precision;
  private final AnchorValues values;
  private final ComplexVector first;
  private final ComplexVector turn;

  /** Creates the circle with an even number of points, given the roots near its top. */
  Circle(
      ApproximateRoots top,
      double logRadius,
      int points,
      Precision precision,
      AnchorValues values) {
    this.top = top;
    this.logRadius = logRadius;
    this.points = points;
    this.precision = precision;
    this.values = values;
    int bits = precision.bits() + 2 * Kernels.LIMB_BITS;
    ComplexVector imaginaryUnit =
        ComplexVector.near(precision, new double[] {0}, new double[] {1}, new long[] {0});
    ComplexVector halfTurn =
        ComplexVector.of(precision, Ball.pi(bits).divide(Ball.of(points, bits)))
            .multiply(imaginaryUnit)
            .exp();
    this.first =
        halfTurn.multiply(ComplexVector.of(precision, Ball.exactly(logRadius, bits).exp()));
    this.turn = halfTurn.multiply(halfTurn);
  }

  /** Returns how many points are evaluated. */
  int halfPoints() {
    return points / 2;
  }

  /** Returns the real part of the determinant at point k, for each member of each group. */
  List<Ball> evaluate(int k, List<SharedColumns> groups) {
    ApproximateRoots rough = top.movedTo(logRadius, Math.PI * (2 * k + 1) / points);
    RootForm form =
        new RootForm(groups.get(0).typical().system(), rough, first.multiply(turn.pow(k)), values);
    List<Ball> results = new ArrayList<>();
    for (SharedColumns group : groups) {
      results.addAll(form.evaluate(group));
    }
    return results;
  }

  /** Returns the estimated cost of one point. */
  static Cost costOfPoint(ParticleSystem system, List<SharedColumns> groups, Precision precision) {
    double size = system.size();
    double roots = (double) system.length();
    double products =
        size * size * (roots - 2 * size / 3) + roots * (size * 50 + 1500) + roots * roots / 2;
    double widest = 0;
    for (SharedColumns group : groups) {
      double columns = group.columns().size();
      products +=
          columns * (size * (roots - size) + roots * 8)
              + roots * (size * 12 + 200)
              + group.products();
      widest = Math.max(widest, columns);
    }
    return new Cost(
        products * precision.secondsPerProduct(),
        roots * (8 * size + 2 * widest + 100) * precision.bytesPerNumber());
  }

  /**
   * Returns the mean over each circle, for each member. Threads do not change the order of sums.
   */
  static List<List<Ball>> means(List<Circle> circles, List<SharedColumns> groups, Work work) {
    List<int[]> tasks = new ArrayList<>();
    List<List<Ball>> sums = new ArrayList<>();
    for (Circle circle : circles) {
      for (int k = 0; k < circle.halfPoints(); k++) {
        tasks.add(new int[] {sums.size(), k});
      }
      sums.add(new ArrayList<>());
    }
    Circle last = circles.get(circles.size() - 1);
    work.inOrder(
        "determinants on a circle",
        tasks.size(),
        costOfPoint(groups.get(0).typical().system(), groups, last.precision).bytes(),
        task -> circles.get(tasks.get(task)[0]).evaluate(tasks.get(task)[1], groups),
        (values, task) -> {
          List<Ball> sum = sums.get(tasks.get(task)[0]);
          if (sum.isEmpty()) {
            sum.addAll(values);
          } else {
            for (int m = 0; m < values.size(); m++) {
              sum.set(m, sum.get(m).add(values.get(m)));
            }
          }
        });
    for (int c = 0; c < circles.size(); c++) {
      Ball count = Ball.of(circles.get(c).halfPoints(), 64);
      sums.get(c).replaceAll(sum -> sum.divide(count));
    }
    return sums;
  }
}
