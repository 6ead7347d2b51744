package org.tasep.arithmetic.floating;

import org.tasep.arithmetic.simd.Zeros;

/**
 * A vector that changes in place, for long chains of operations. A new vector for each step would
 * cost as much in memory traffic as in arithmetic.
 */
public final class Accumulator {
  private ComplexVector present;
  private ComplexVector spare;

  public Accumulator(ComplexVector start) {
    this.present = start.copy();
    this.spare = start.copy();
  }

  /** Returns the value, which the next change overwrites. */
  public ComplexVector view() {
    return present;
  }

  /** Returns the value for good. */
  public ComplexVector value() {
    return present.copy();
  }

  public void multiply(ComplexVector factor) {
    Zeros.fill(spare.digits);
    turnTo(Operations.multiply(spare, present, factor));
  }

  public void add(ComplexVector term) {
    turnTo(Operations.add(spare, present, term, 1));
  }

  /** Becomes a vector minus one element of another. */
  public void setDifference(ComplexVector from, ComplexVector constants, int index) {
    present.fill(constants, index);
    turnTo(Operations.add(spare, from, present, -1));
  }

  /** Takes the chosen elements from another vector. */
  public void replace(int[] indices, ComplexVector other) {
    for (int i : indices) {
      present.set(i, other, i);
    }
  }

  private void turnTo(ComplexVector result) {
    spare = present;
    present = result;
  }
}
