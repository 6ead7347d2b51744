package org.tasep.spectrum;

/**
 * How a search samples. Two layouts share few points, so each checks the other.
 *
 * @param side the points on each side of a cell, a power of 2
 * @param overshoot how far each second point is pushed out, in units of the curve's bulge there
 * @param unit the width in log |z| of the cells beside a critical value
 */
record Layout(int side, double overshoot, double unit) {
  static final Layout FIRST = new Layout(4, 2, 3);
  static final Layout SECOND = new Layout(8, 4, 2.3);
}
