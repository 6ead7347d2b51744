package org.tasep.process;

/**
 * What one operation of each method takes, in seconds on one core unless the name says bytes. A
 * method counts its operations, and its bid is the product. They only tune, and {@code
 * tasep-bench/estimates} holds them against the clock. The vector kernels know their own costs.
 */
public final class UnitCosts {
  /**
   * The heap of one term of a plan with its row, and of one particle at one time with its pilot.
   */
  public static final double BYTES_PER_TERM = 600;

  public static final double BYTES_PER_PARTICLE = 64;

  /** The recurrence: a step of one row, reading a tail, a term, and an entry for a jam or a gap. */
  public static final double ROW_STEP = 4e-8;

  public static final double TAIL_READ = 1.5e-9;
  public static final double TERM = 2e-6;
  public static final double PAIR_ENTRY = 2e-6;

  /** A chain: listing a move, holding a state against a tail, and adding a particle to the rows. */
  public static final double MOVE = 4e-6;

  public static final double BYTES_PER_MOVE = 250;
  public static final double MATCH = 1e-7;
  public static final double PARTICLE_IN_ROWS = 1e-6;

  /**
   * Determinants: one factor of the ring equation in a rough root, and a product modulo eight
   * primes.
   */
  public static final double ROOT_FACTOR = 2e-6;

  public static final double MODULAR_PRODUCT = 1e-9;

  /**
   * The least that a determinant in floating point takes, for each particle and for each product.
   */
  public static final double LEAST_PER_PARTICLE = 1e-5;

  public static final double LEAST_PER_PRODUCT = 2e-7;

  /** The least that one in fractions takes for each step, and on a ring for each unit of P^4·T. */
  public static final double LEAST_PER_STEP = 2e-6;

  public static final double LEAST_OF_FRACTION = 1e-10;

  /** The least that a table on a ring takes in the plain kernels, for each unit of P³. */
  public static final double LEAST_OF_PLAIN_TABLE = 1e-5;

  /** A term of the stationary sums in pairs of doubles. */
  public static final double STEADY_TERM = 3e-9;

  /** Sampling: the turn of a particle in lanes, of a vicious walker, and in a coarse step. */
  public static final double TURN = 2.5e-10;

  public static final double VICIOUS_TURN = 3e-9;
  public static final double COARSE_TURN = 1.2e-8;

  /** Sampling: a try in continuous time, a hop of a passage, and showing a particle or a time. */
  public static final double TRY = 6e-9;

  public static final double PASSAGE_HOP = 8e-9;
  public static final double SHOWN_PARTICLE = 5e-9;
  public static final double SHOWN_TIME = 5e-8;

  /**
   * Sampling: drawing the rate and the site of a particle, and a run that has no lanes to share.
   */
  public static final double DRAWN_PARTICLE = 2e-6;

  public static final double LONE_RUN_FACTOR = 10;

  private UnitCosts() {}

  /** Returns the cost of a product and a sum of balls. */
  public static double ballProduct(double bits) {
    return 2e-7 + bits * 5e-10;
  }

  /** Returns the cost of a long integer times a short one, added to another. */
  public static double integerProduct(double longBits, double shortBits) {
    return 5e-8 + longBits * (shortBits + 64) * 3e-13;
  }

  /** Returns the cost of bringing a fraction to lowest terms. */
  public static double reduction(double bits) {
    return bits * bits * 3e-11;
  }

  /** Returns the cost of one move of the exact master equation, on weights of so many bytes. */
  public static double exactMove(double bytes) {
    return 2e-7 + bytes * 6e-10;
  }

  /** Returns the cost of one move in the moments of a passage. */
  public static double passageMove(double bits, boolean exact) {
    return 6e-6 + (exact ? bits * bits * 2e-10 : bits * 4e-9);
  }

  /** Returns the cost of one outcome of a closed form, with its row. */
  public static Cost outcome(double bits) {
    return new Cost(8e-6 + 4e-9 * bits, 900 + bits);
  }
}
