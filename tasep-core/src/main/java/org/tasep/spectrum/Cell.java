package org.tasep.spectrum;

import java.util.List;

/** A rectangle of w = log z: a range of log |z|, and one of arg z. */
record Cell(double left, double right, double bottom, double top) {
  /** Returns the two halves of its longer side. */
  List<Cell> halves() {
    double across = (left + right) / 2;
    double up = (bottom + top) / 2;
    return right - left > top - bottom
        ? List.of(new Cell(left, across, bottom, top), new Cell(across, right, bottom, top))
        : List.of(new Cell(left, right, bottom, up), new Cell(left, right, up, top));
  }

  /** Returns its width plus its height. */
  double size() {
    return right - left + top - bottom;
  }
}
