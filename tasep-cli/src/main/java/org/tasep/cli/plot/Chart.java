package org.tasep.cli.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/**
 * What a figure shows.
 *
 * @param log whether values, and so the vertical axis or the colours, are logarithms to base 10
 */
public record Chart(
    String title,
    String subtitle,
    String xLabel,
    String yLabel,
    boolean log,
    List<Series> series,
    Optional<Heat> heat) {
  /** How a series is drawn. */
  public enum Style {
    BARS,
    /** A line with a mark at each point, if they are few. */
    CURVE,
    /** A dashed level across the whole figure. */
    LEVEL,
    /** A thin line, broken wherever a point is not a number. */
    PATH,
    /** A path that stands out. */
    BOLD_PATH
  }

  /** A point with the ends of its error bar. */
  public record Point(double x, double y, double low, double high) {
    /** Places a value, which may be far too small for a double if the scale is logarithmic. */
    public static Point of(double x, BigDecimal value, BigDecimal error, boolean log) {
      return new Point(
          x,
          place(value, log),
          place(value.subtract(error, MathContext.DECIMAL64), log),
          place(value.add(error, MathContext.DECIMAL64), log));
    }

    static Point at(double x, double y) {
      return new Point(x, y, y, y);
    }

    private static double place(BigDecimal value, boolean log) {
      if (!log || value.signum() <= 0) {
        return log ? Double.NEGATIVE_INFINITY : value.doubleValue();
      }
      int exponent = value.precision() - value.scale();
      return Math.log10(value.scaleByPowerOfTen(-exponent).doubleValue()) + exponent;
    }
  }

  /** Points that belong together. A series with an empty name stays out of the legend. */
  public record Series(String name, Style style, List<Point> points) {}

  /** Values on a grid, as rows from the bottom up, and the name of their colour scale. */
  public record Heat(String name, double[] xs, double[] ys, double[][] values) {}
}
