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
   * From so many elementary probabilities on, a plan is priced from about so many of them, in runs
   * of so many neighbours or twice that.
   */
  public static final int LARGE_PLAN = 100_000;

  public static final int SAMPLED_QUERIES = 10_000;
  public static final int SAMPLED_RUN = 16;

  /** Digits are given up after so many doublings of the bits, or rounds. That bounds the work. */
  public static final int MOST_DOUBLINGS = 7;

  public static final int MOST_ROUNDS = 30;

  /** A recurrence that was asked for by name gets so many doublings before fractions. */
  public static final int INSISTENT_DOUBLINGS = 3;

  /** A lap with this much mass is not worth trying the recurrence for. */
  public static final int LOG2_PLAIN_LAP = -15;

  /** The sample runs that tell where a law lies. */
  public static final int PILOT_RUNS = 256;

  /** A law with at most so many outcomes, or a sum over so many currents, is taken whole. */
  public static final int SHORT_LAW = 24;

  public static final int FEW_CURRENTS = 32;

  /** From so many outcomes on, the moments of a law are sums of weighted tails. */
  public static final int WIDE_LAW = 500;

  /**
   * On a line, the coefficient form is so many times dearer than its estimate if rates differ, from
   * so many hops on. Residues are left to it once they lose so many bits.
   */
  public static final double UNEQUAL_RATES_FACTOR = 30;

  public static final double UNEQUAL_RATES_HOPS = 1000;
  public static final int MOST_BITS_LOST_TO_RESIDUES = 4000;

  /**
   * A line is closed into a ring once it has lost so many bits, unless that costs so many times the
   * next attempt on the line.
   */
  public static final int CLOSURE_BITS = 1000;

  public static final double CLOSURE_FACTOR = 30;

  /**
   * A table tries contours in the tilt if circles seem so many times dearer, or need so many
   * batches, from where on they lose many bits.
   */
  public static final double TILT_ADVANTAGE = 4;

  public static final double MANY_BATCHES = 8;

  private Tuning() {}
}
