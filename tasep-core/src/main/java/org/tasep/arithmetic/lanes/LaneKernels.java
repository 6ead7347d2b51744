package org.tasep.arithmetic.lanes;

/**
 * The loops of {@link LaneArithmetic}. A limb is eight real and then eight imaginary integers, held
 * in doubles. Places count limbs. After a carry, every implementation has the same digits.
 */
interface LaneKernels {
  int LANES = 8;
  int STEP = 2 * LANES;
  int LIMB_BITS = 44;
  double BASE = 0x1p44;

  /** Adding and subtracting this rounds a double below 2^51 to an integer. */
  double ROUNDER = 0x1.8p52;

  /**
   * Adds sign·a_i·b_j at place at + i + j, exactly, for all i + j below levels. What exceeds a limb
   * goes to the place before.
   */
  void addProduct(
      double[] sum,
      int at,
      double[] a,
      int aLength,
      double[] b,
      int bLength,
      int levels,
      double sign);

  /** Adds sign times the first so many limbs, from a place on. */
  void add(double[] sum, int at, double[] a, int length, double sign);

  /** Brings all digits, which must be below 2^52, into [−BASE/2, BASE/2). */
  void carry(double[] sum, int length);

  /** Moves so many limbs, from a place on, to the start of another array, and leaves zeros. */
  void move(double[] sum, int at, double[] target, int length);
}
