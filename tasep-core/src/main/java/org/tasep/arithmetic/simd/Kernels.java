package org.tasep.arithmetic.simd;

/**
 * The loops in which determinants spend their time. They work on groups of {@link #LANES} doubles
 * that hold integers exactly. All positions and steps are offsets into the arrays.
 */
public interface Kernels {
  int LANES = 8;

  /** Moduli lie below 2^PRIME_BITS, and residues within about half the modulus of zero. */
  int PRIME_BITS = 45;

  /** The most products that {@link #dots} can add exactly. */
  int LONGEST_DOT = 240;

  /** A limb of a multi-word number is a signed digit in base 2^LIMB_BITS. */
  int LIMB_BITS = 22;

  /** Adding and subtracting this rounds a double below 2^51 to an integer. */
  double ROUNDER = 0x1.8p52;

  /**
   * Starting a sum of products below 2^96 at this value keeps it in one binade, so the part that
   * each addition rounds away is exact and can be collected in a second sum.
   */
  double HIGH_BIAS = 0x1.8p97;

  /**
   * For each c below count, sets out[outAt + c·outStep] to the sum over r below length of a[aAt +
   * r·LANES]·b[bAt + c·bStep + r·termStep], modulo each lane's prime. An output may overwrite one
   * of its own terms.
   *
   * @param primes the lanes' primes followed by their reciprocals
   */
  void dots(
      double[] primes,
      double[] out,
      int outAt,
      int outStep,
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      int bStep,
      int termStep,
      int length,
      int count);

  /**
   * For each c below count, sets out[outAt + c·LANES] to a[aAt + c·aStep]·b[bAt + c·LANES], modulo
   * each lane's prime. A result may pass half the prime by 2^-8 of that, which {@link #dots}
   * allows.
   */
  void multiply(
      double[] primes,
      double[] out,
      int outAt,
      double[] a,
      int aAt,
      int aStep,
      double[] b,
      int bAt,
      int count);

  /**
   * For each c below count in turn, sets out[outAt + c·step] to a[aAt + c·aStep]·b[bAt + c·step] +
   * addend[addendAt + c·addendStep], modulo each lane's prime. The arrays may overlap.
   */
  void multiplyAdd(
      double[] primes,
      double[] out,
      int outAt,
      double[] a,
      int aAt,
      int aStep,
      double[] b,
      int bAt,
      int step,
      double[] addend,
      int addendAt,
      int addendStep,
      int count);

  /**
   * Adds a·b to out in complex fixed point, block by block, without carrying.
   *
   * <p>A block holds LANES numbers as real limb 0, imaginary limb 0, real limb 1, and so on. Limb t
   * has weight 2^(-LIMB_BITS·(t+1)). Products below the last limb are left out.
   *
   * @param aStep the block size, or 0 to use the first block of a throughout
   * @param zeroLimbs how many leading limbs of a are zero
   */
  void addProducts(
      double[] out, double[] a, int aStep, int zeroLimbs, double[] b, int limbs, int blocks);

  /**
   * Sets each number of out to a·s + b·t, one limb further down and without carrying, where s and t
   * are that number's own scales. The last limbs are dropped, and the first limb of out is zero.
   */
  void scaledSums(
      double[] out, double[] a, double[] s, double[] b, double[] t, int limbs, int blocks);

  /** Sets one limb of every number in a block. */
  default void spread(double[] block, int at, double real, double imaginary) {
    for (int lane = 0; lane < LANES; lane++) {
      block[at + lane] = real;
      block[at + LANES + lane] = imaginary;
    }
  }

  /** Multiplies each number by its own power of two, then carries so that limbs are balanced. */
  void scaleAndCarry(double[] digits, double[] scales, int scaleStep, int limbs, int blocks);
}
