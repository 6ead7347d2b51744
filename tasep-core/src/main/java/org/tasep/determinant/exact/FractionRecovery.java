package org.tasep.determinant.exact;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Integers;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.arithmetic.modular.Interpolation;
import org.tasep.arithmetic.modular.PrimeBasis;
import org.tasep.determinant.Problem;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;

/**
 * Recovers a probability, which times the product of all d^T/a^N is an integer no larger than that.
 *
 * <p>Under the parallel update a rate of 1 makes q infinite. All such particles then share one
 * variable, and the polynomial is extrapolated to 1.
 */
final class FractionRecovery implements Recovery<Quotient> {
  /** That of the one system which this serves, once it is known. */
  private @Nullable BigInteger starts;

  @Override
  public Algebra<Quotient> algebra() {
    return Quotient.ALGEBRA;
  }

  @Override
  public ModularEvaluation evaluation(Problem problem) {
    int[] variableOf = new int[problem.size()];
    for (int i = 0; i < variableOf.length; i++) {
      variableOf[i] =
          problem.rule().blocking() && ParticleSystem.isOne(problem.rate(i))
              ? 0
              : ModularEvaluation.FIXED;
    }
    return new ModularEvaluation(problem, variableOf);
  }

  @Override
  public double bits(Problem problem) {
    double bits = denominatorBits(problem);
    for (int i = 0; i < problem.size(); i++) {
      if (problem.hops(i) != 0) {
        bits -= (double) problem.hops(i) * Log2.of(problem.rate(i).getNumerator());
      }
    }
    return problem.winding() == 0 ? bits : bits + excessBits(problem);
  }

  /**
   * A mean excess is at most T. There are fewer than 2^L starts, and none weighs more than (1 +
   * y)^H for the largest y.
   */
  private static double excessBits(Problem problem) {
    ParticleSystem system = problem.system();
    return Log2.upper(problem.steps() + 1.0)
        + (double) system.length()
        - (double) system.holes() * Log2.of(Collections.min(system.rates()));
  }

  private static double denominatorBits(Problem problem) {
    double bits = 0;
    for (int i = 0; i < problem.size(); i++) {
      bits += Log2.of(problem.rate(i).getDenominator());
    }
    return bits * (double) ModularEvaluation.steps(problem);
  }

  @Override
  public Cost productCost(List<Problem> factors) {
    double bits = 0;
    for (Problem factor : factors) {
      bits += denominatorBits(factor);
    }
    // Printing in decimal costs about as much as twenty products.
    return new Cost(
        2e-11 * Math.pow(bits, 1.5) * (20 + factors.size() / 4.0),
        bits < 0x1p30 ? 4 * bits : 0x1p44);
  }

  @Override
  public Quotient recover(ModularEvaluation evaluation, PrimeBasis basis, long[][] residues) {
    long[] values = new long[basis.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = Interpolation.valueAtOne(basis.get(k), residues[k]);
    }
    Problem problem = evaluation.problem();
    BigInteger top = BigInteger.ONE;
    BigInteger base = BigInteger.ONE;
    BigInteger radical = BigInteger.ONE;
    for (int i = 0; i < problem.size(); i++) {
      BigFraction rate = problem.rate(i);
      top =
          top.multiply(
              rate.getNumerator()
                  .pow(
                      Math.toIntExact(
                          problem.hops(i) + problem.winding() * problem.system().holes())));
      base = base.multiply(rate.getDenominator());
      radical = Quotient.lcm(radical, rate.getDenominator());
    }
    BigInteger total = problem.winding() == 0 ? BigInteger.ONE : weightOfStarts(problem.system());
    return new Quotient(
        top.multiply(basis.recover(values)),
        base.pow(Math.toIntExact(ModularEvaluation.steps(problem))).multiply(total),
        radical.multiply(total));
  }

  /** Returns Z times the product of all a^H, which is whole. */
  private synchronized BigInteger weightOfStarts(ParticleSystem system) {
    if (starts == null) {
      GapWeights weights = new GapWeights(system);
      BigInteger unit = GapWeights.commonDenominator(weights.ratios());
      BigInteger numerators =
          system.rates().stream()
              .map(BigFraction::getNumerator)
              .reduce(BigInteger.ONE, BigInteger::multiply);
      starts =
          weights
              .total(Integers.ALGEBRA, unit)
              .multiply(numerators.divide(unit).pow(Math.toIntExact(system.holes())));
    }
    return starts;
  }
}
