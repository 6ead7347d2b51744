package org.tasep.arithmetic;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/** The ring of integers, for sums that are kept over one known denominator. */
public enum Integers implements Algebra<BigInteger> {
  ALGEBRA;

  @Override
  public BigInteger of(BigFraction value) {
    BigInteger[] division = value.getNumerator().divideAndRemainder(value.getDenominator());
    if (division[1].signum() != 0) {
      throw new ArithmeticException(value + " is not an integer");
    }
    return division[0];
  }

  @Override
  public BigInteger add(BigInteger a, BigInteger b) {
    return a.add(b);
  }

  @Override
  public BigInteger multiply(BigInteger a, BigInteger b) {
    return a.multiply(b);
  }
}
