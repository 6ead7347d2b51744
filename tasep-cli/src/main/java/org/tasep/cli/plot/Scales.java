package org.tasep.cli.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleUnaryOperator;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Option;
import org.tasep.cli.plot.Chart.Point;

/**
 * Which scales of a figure are logarithmic. On those, coordinates are logarithms to base 10.
 *
 * @param colours that of a heat map's values
 */
public record Scales(boolean across, boolean up, boolean colours) {
  static final Scales LINEAR = new Scales(false, false, false);

  /** Returns the scales that the options ask of curves and bars. */
  public static Scales of(Arguments arguments) {
    boolean both = arguments.has(Option.LOG_LOG);
    return new Scales(both, both || arguments.has(Option.LOG), false);
  }

  /**
   * Places a value with its error bar. It may be far too small for a double on a logarithmic scale.
   */
  public Point point(double x, BigDecimal value, BigDecimal error) {
    return new Point(
        place(x, across),
        place(value, up),
        place(value.subtract(error, MathContext.DECIMAL64), up),
        place(value.add(error, MathContext.DECIMAL64), up));
  }

  /** Returns a point that has been placed, with its coordinates divided. */
  public Point divided(Point point, double byX, double byY) {
    DoubleUnaryOperator height = y -> up ? y - Math.log10(byY) : y / byY;
    return new Point(
        across ? point.x() - Math.log10(byX) : point.x() / byX,
        height.applyAsDouble(point.y()),
        height.applyAsDouble(point.low()),
        height.applyAsDouble(point.high()));
  }

  /** Returns the name of an axis, with what the options divide it by. */
  public static String divided(String name, Arguments arguments, Option divisor) {
    return name
        + arguments
            .text(divisor)
            .map(formula -> formula.matches("[\\w.^]++") ? " / " + formula : " / (" + formula + ")")
            .orElse("");
  }

  /** What is not positive has no logarithm, and is placed at minus infinity. */
  static double place(double value, boolean log) {
    return log ? Math.log10(Math.max(0, value)) : value;
  }

  static double place(BigDecimal value, boolean log) {
    if (!log || value.signum() <= 0) {
      return log ? Double.NEGATIVE_INFINITY : value.doubleValue();
    }
    int exponent = value.precision() - value.scale();
    return Math.log10(value.scaleByPowerOfTen(-exponent).doubleValue()) + exponent;
  }
}
