package org.tasep;

import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.Enclosure;
import org.tasep.model.Polynomial;
import org.tasep.model.Request;
import org.tasep.model.Result;

/** A question whose answer is one number. Each method is a short form of {@link #answer}. */
public final class NumberQuestion extends Question {
  NumberQuestion(Question question) {
    super(question);
  }

  /** Returns the fraction. */
  public BigFraction exact() {
    return only(Request.exact()).fraction().orElseThrow();
  }

  /** Returns the polynomial in the hopping probabilities. */
  public Polynomial symbolic() {
    return only(Request.symbolic()).polynomial().orElseThrow();
  }

  /** Returns so many significant digits, on which two independent evaluations agree. */
  public Enclosure checked(int digits) {
    return only(Request.checked().withDigits(digits)).number().orElseThrow();
  }

  /** Returns so many significant digits, with a proven error. */
  public Enclosure certified(int digits) {
    return only(Request.certified().withDigits(digits)).number().orElseThrow();
  }

  /** Returns a Monte Carlo estimate, whose error covers a 99% confidence interval. */
  public Enclosure sampled(long samples, long seed) {
    return only(Request.sampled(samples, seed)).number().orElseThrow();
  }

  private Result only(Request request) {
    return answer(request).get(0);
  }
}
