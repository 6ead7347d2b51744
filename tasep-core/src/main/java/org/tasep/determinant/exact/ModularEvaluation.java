package org.tasep.determinant.exact;

import static org.tasep.arithmetic.simd.Kernels.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.modular.Interpolation;
import org.tasep.arithmetic.modular.LaneDeterminant;
import org.tasep.arithmetic.modular.Modulus;
import org.tasep.arithmetic.modular.PrimeBasis;
import org.tasep.arithmetic.modular.PrimeLanes;
import org.tasep.arithmetic.modular.Scratch;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.determinant.Problem;
import org.tasep.determinant.Windings;
import org.tasep.process.Cost;

/**
 * One problem, evaluated modulo each prime at each node of a grid of rates.
 *
 * <p>A particle either keeps its rate a/d, or takes the value of a variable. What is evaluated is
 * the probability times d^T/a^N for each of the former and over v^N for each of the latter. Since N
 * hops bring the factor v^N, that is a polynomial in the variables with integer coefficients. With
 * no variables the grid is one node. A mean excess is taken times Z, and is then such a polynomial
 * too.
 */
final class ModularEvaluation {
  /** Marks a particle that keeps its rate. */
  static final int FIXED = -1;

  private final Layout layout;
  private final Problem problem;
  private final int[] variableOf;
  private final long[] nodesByVariable;

  ModularEvaluation(Problem problem, int[] variableOf) {
    this.layout = new Layout(problem);
    this.problem = problem;
    this.variableOf = variableOf;
    this.nodesByVariable = new long[Arrays.stream(variableOf).max().orElse(FIXED) + 1];
    Arrays.fill(nodesByVariable, 1);
    for (int i = 0; i < variableOf.length; i++) {
      if (variableOf[i] != FIXED) {
        nodesByVariable[variableOf[i]] += steps(problem) - problem.hops(i);
      }
    }
  }

  /**
   * Returns T, which for a mean excess of the parallel update is one more than its determinant has.
   */
  static long steps(Problem problem) {
    return problem.steps() + (long) problem.winding() * problem.rule().delay();
  }

  Problem problem() {
    return problem;
  }

  int variableOf(int particle) {
    return variableOf[particle];
  }

  /** Returns one more than the degree in each variable. */
  int[] gridSizes() {
    return Arrays.stream(nodesByVariable).mapToInt(Math::toIntExact).toArray();
  }

  double nodes() {
    double nodes = 1;
    for (long size : nodesByVariable) {
      nodes *= (double) size;
    }
    return nodes;
  }

  /** Returns the cost with primes for integers of this many bits. */
  Cost cost(double bits) {
    double primes = Math.ceil(bits / (Kernels.PRIME_BITS - 0.1)) + 2;
    double points = (double) Windings.rough(problem).points();
    Cost block = layout.cost(points);
    double axes = (double) Arrays.stream(nodesByVariable).sum();
    double recovery =
        nodes() * primes * (axes * 2e-8 + 5e-7 + Math.sqrt(primes) * 2e-7) + primes * primes * 2e-9;
    return new Cost(
        block.seconds() * Math.ceil(primes * nodes() / LANES) + recovery,
        block.bytes() + nodes() * (primes * 16 + (nodesByVariable.length > 0 ? 400 : 0)));
  }

  double bytesPerBlock() {
    return layout.cost(1).bytes();
  }

  /** Returns a faster way than the mean over so many points, if there is one. */
  Optional<SeriesConstantTerm> series(Windings range, int points) {
    return SeriesConstantTerm.of(layout, range, layout.productsOnCircle(points));
  }

  /**
   * Fills in one block of lanes of residues[prime][node], by the shortcut or else on the circle.
   */
  void evaluate(
      int block,
      PrimeBasis basis,
      int points,
      Optional<SeriesConstantTerm> series,
      Kernels kernels,
      Scratch scratch,
      long[][] residues) {
    int nodes = residues[0].length;
    Modulus[] moduli = new Modulus[LANES];
    long[] indices = new long[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      indices[lane] = Math.min((long) block * LANES + lane, (long) nodes * basis.size() - 1);
      moduli[lane] = basis.get((int) (indices[lane] / nodes));
    }
    PrimeLanes lanes = new PrimeLanes(moduli, kernels, scratch);
    double[] poles = PrimeLanes.allocate(problem.size());
    long[] weights = new long[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      weights[lane] = setRates(lanes, lane, (int) (indices[lane] % nodes), poles);
    }
    double[] entries = new Entries(layout, lanes, poles).build();
    long[] terms =
        series
            .flatMap(way -> way.constantTerms(lanes, entries))
            .orElseGet(() -> constantTerms(lanes, entries, points));
    for (int lane = 0; lane < LANES; lane++) {
      residues[(int) (indices[lane] / nodes)][(int) (indices[lane] % nodes)] =
          moduli[lane].multiply(weights[lane], terms[lane]);
    }
  }

  /** Sets q for each particle in one lane, and returns the scaled weight Q. */
  private long setRates(PrimeLanes lanes, int lane, int node, double[] poles) {
    Modulus prime = lanes.modulus(lane);
    long[] values = new long[nodesByVariable.length];
    long rest = node;
    for (int variable = 0; variable < values.length; variable++) {
      values[variable] = Interpolation.FIRST_NODE + rest % nodesByVariable[variable];
      rest /= nodesByVariable[variable];
    }
    long weight = 1;
    for (int i = 0; i < problem.size(); i++) {
      boolean fixed = variableOf[i] == FIXED;
      long hop = fixed ? prime.of(problem.rate(i).getNumerator()) : values[variableOf[i]];
      long whole = fixed ? prime.of(problem.rate(i).getDenominator()) : 1;
      long stay = prime.subtract(whole, hop);
      if (problem.rule().blocking()) {
        lanes.set(poles, i, lane, prime.multiply(hop, prime.inverse(stay)));
      }

      weight = prime.multiply(weight, prime.pow(stay, problem.stays(i)));
      weight =
          prime.multiply(
              weight, prime.pow(whole, steps(problem) - problem.hops(i) - problem.stays(i)));
      if (problem.winding() > 0) {
        long pole = lanes.get(poles, i, lane);
        weight = prime.multiply(weight, i == 0 ? pole : prime.subtract(0, pole));
      }
    }
    return weight;
  }

  /**
   * Returns the wanted coefficient of det M(z) from the roots of unity of this order, in each lane.
   */
  private long[] constantTerms(PrimeLanes lanes, double[] entries, int points) {
    int size = problem.size();
    int windings = layout.windings();
    double[] powers = PrimeLanes.allocate(windings);
    double[] steps = PrimeLanes.allocate(windings);
    long[] turns = new long[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      Modulus prime = lanes.modulus(lane);
      long root = points == 1 ? 1 : prime.rootOfUnity(points);
      turns[lane] = prime.pow(root, problem.winding());
      long step = prime.pow(root, Math.floorMod(layout.lowestWinding(), points));
      for (int n = 0; n < windings; n++, step = prime.multiply(step, root)) {
        lanes.set(powers, n, lane, 1);
        lanes.set(steps, n, lane, step);
      }
    }
    double[] matrix = lanes.borrow((long) size * size);
    LaneDeterminant determinant = new LaneDeterminant(lanes, size);
    long[] numerators = new long[LANES];
    long[] shifts = new long[LANES];
    Arrays.fill(shifts, 1);
    long[] denominators = new long[LANES];
    Arrays.fill(denominators, 1);
    for (int point = 0; point < points; point++) {
      Cancellation.check();
      lanes.dots(matrix, 0, 1, powers, 0, entries, 0, windings, 1, windings, size * size);
      lanes.multiply(powers, steps, 0, 1, powers, windings);
      determinant.eliminate(matrix);
      for (int lane = 0; lane < LANES; lane++) {
        Modulus prime = lanes.modulus(lane);
        long below = prime.multiply(determinant.denominator(lane), shifts[lane]);
        shifts[lane] = prime.multiply(shifts[lane], turns[lane]);
        numerators[lane] =
            prime.add(
                prime.multiply(numerators[lane], below),
                prime.multiply(determinant.numerator(lane), denominators[lane]));
        denominators[lane] = prime.multiply(denominators[lane], below);
      }
    }
    for (int lane = 0; lane < LANES; lane++) {
      Modulus prime = lanes.modulus(lane);
      numerators[lane] =
          prime.multiply(
              numerators[lane], prime.inverse(prime.multiply(denominators[lane], points)));
    }
    return numerators;
  }
}
