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
   * A sum of products below 2^95 that starts at this value stays a multiple of the base, and what
   * each addition rounds away is exact.
   */
  double BIAS = 0x1.8p96;

  /**
   * Adds sign·a_i·b_j at place at + i + j, exactly, for all i + j below levels. What exceeds a limb
   * goes to the place before. Of the next level only that part is added, from a sum in doubles.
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

  /**
   * Adds a limb at the last place, brings all digits, which must be below 2^52, into [−BASE/2,
   * BASE/2), and moves them out. The first place must come out empty, and is left off.
   */
  void carry(double[] sum, int length, double[] last, double[] target);
}
