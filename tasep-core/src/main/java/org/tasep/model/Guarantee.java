package org.tasep.model;

/** What a result promises, from the weakest to the strongest. */
public enum Guarantee {
  /** The error covers a 99% confidence interval. */
  SAMPLED,
  /** Two independent evaluations agree within the error. */
  CHECKED,
  /** The truth is proven to lie within the error of the value. */
  CERTIFIED,
  /** A fraction in lowest terms, or a polynomial. */
  EXACT
}
