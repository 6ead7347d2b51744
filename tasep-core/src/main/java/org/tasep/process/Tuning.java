package org.tasep.process;

/**
 * The thresholds by which methods are chosen. They only tune: no digit depends on one. Seconds are
 * estimates for one core, as in {@link Cost}, and never readings of a clock.
 */
public final class Tuning {
  /** Fractions that take no longer than this are given even where digits were asked. */
  public static final double CHEAP_FRACTION_SECONDS = 0.01;

  /** Once a method has bid less than this, planning others would cost more than it could save. */
  public static final double PLANNING_SECONDS = 0.25;

  /** A method that stands later in the table must be this many times cheaper to be taken. */
  public static final double ADVANTAGE = 1.5;

  /** The others may bid again once a running method has used so many times its bid, and this. */
  public static final double OVERRUN_FACTOR = 3;

  public static final double OVERRUN_SECONDS = 0.2;

  /**
   * Rows that are proven to lie below the cutoff are pursued until all rounds together have taken
   * so many times the first, and this.
   */
  public static final double SMALL_ROWS_FACTOR = 20;

  public static final double SMALL_ROWS_SECONDS = 1;

  /** Once a row could not be told from 0, fractions may take so many times all earlier rounds. */
  public static final double ZERO_ROW_FACTOR = 10;

  /**
   * Work that is longer than this is worth advice, and is done in parts so that rows come early.
   */
  public static final double LONG_SECONDS = 10;

  /** Parts may together cost this many times the whole. */
  public static final double COST_OF_PARTS = 1.2;

  /** No longer run is advised past a month, and no larger heap past a terabyte. */
  public static final double LONGEST_RUN_SECONDS = 2.6e6;

  public static final double LARGEST_HEAP_BYTES = 1e12;

  /** Sampling is advised if so many runs are quick enough, and no more digits were asked. */
  public static final int FEWEST_SAMPLES = 1000;

  public static final int USUAL_DIGITS = 15;

  /** A table holds all outcomes below a law, but a plan lists no more than so many of them. */
  public static final int MOST_IDLE_OUTCOMES = 20_000;

  /** The memory of a plan that is always worth making, and the most that any may take. */
  public static final double SMALL_PLAN_BYTES = 1e7;

  public static final double LARGEST_PLAN_BYTES = 2e9;

  /**
   * The least that a determinant in floating point takes: for each particle in it, for each product
   * of an elimination, and past the first lap of a ring for each particle times each site.
   */
  public static final double LEAST_SECONDS_PER_PARTICLE = 1e-5;

  public static final double LEAST_SECONDS_PER_PRODUCT = 2e-7;
  public static final double LEAST_SECONDS_PER_ROOT = 2e-6;

  /** The least that one in fractions takes for each step, and on a ring for each unit of P^4·T. */
  public static final double LEAST_SECONDS_PER_STEP = 2e-6;

  public static final double LEAST_SECONDS_OF_FRACTION = 1e-10;

  private Tuning() {}
}
