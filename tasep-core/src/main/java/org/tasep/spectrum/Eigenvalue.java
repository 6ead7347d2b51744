package org.tasep.spectrum;

import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;

/** The decay rate −Re E and the frequency |Im E| of a mode. */
record Eigenvalue(Ball decay, Ball frequency) {
  static Eigenvalue ofGrowth(ComplexVector growth) {
    return new Eigenvalue(growth.realPart(0).negate(), size(imaginaryPart(growth)));
  }

  /** Takes the factor λ = e^E of one step. Its argument is found by x ← x + tan(arg λ − x). */
  static Eigenvalue ofFactor(ComplexVector factor) {
    Precision precision = factor.precision();
    Ball real = factor.realPart(0);
    Ball imaginary = size(imaginaryPart(factor));
    Ball decay = real.multiply(real).add(imaginary.multiply(imaginary)).log().shift(-1).negate();
    long scale = (long) factor.log2Mid(0);
    Ball angle =
        Ball.exactly(
            Math.atan2(factor.imaginary(0, scale), factor.real(0, scale)), precision.bits());
    for (int bits = Short.SIZE; bits < 3 * precision.bits(); bits *= 3) {
      angle = angle.midpoint();
      ComplexVector rest =
          factor.multiply(
              ComplexVector.of(precision, angle.negate())
                  .multiply(ComplexVector.imaginaryUnit(precision))
                  .exp());
      Ball tangent = imaginaryPart(rest).divide(rest.realPart(0));
      angle = angle.add(tangent).widen(3 * tangent.log2Upper());
    }
    return new Eigenvalue(decay, size(angle));
  }

  private static Ball imaginaryPart(ComplexVector value) {
    return value.multiply(ComplexVector.imaginaryUnit(value.precision())).realPart(0).negate();
  }

  private static Ball size(Ball value) {
    return value.mantissa().signum() < 0 ? value.negate() : value;
  }

  Eigenvalue checkedBy(Eigenvalue other) {
    return new Eigenvalue(decay.checkedBy(other.decay), frequency.checkedBy(other.frequency));
  }

  boolean overlaps(Eigenvalue other) {
    return decay.subtract(other.decay).sign() == 0
        && frequency.subtract(other.frequency).sign() == 0;
  }

  /** Orders by decay, and then by frequency. */
  int compare(Eigenvalue other) {
    int byDecay = decay.subtract(other.decay).sign();
    return byDecay != 0 ? byDecay : frequency.subtract(other.frequency).sign();
  }
}
