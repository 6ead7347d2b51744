package org.tasep.determinant.exact;

import static org.tasep.arithmetic.simd.Kernels.LANES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Quotient;
import org.tasep.arithmetic.SparsePolynomial;
import org.tasep.arithmetic.modular.Modulus;
import org.tasep.arithmetic.modular.PrimeBasis;
import org.tasep.arithmetic.modular.Scratch;
import org.tasep.arithmetic.simd.KernelFamily;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.determinant.Decomposition;
import org.tasep.determinant.Problem;
import org.tasep.determinant.Windings;
import org.tasep.process.Answers;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.QuerySolver;
import org.tasep.process.Work;

/**
 * Answers queries exactly, as Q·[z⁰] det M(z) modulo many primes (docs/mathematics.md,
 * "Fractions").
 *
 * <p>It costs at most O(P³) for each prime and each point of the circle, and both numbers grow like
 * T.
 */
public final class ExactDeterminant<N> implements QuerySolver<N> {
  private final ParticleSystem system;
  private final Work work;
  private final Recovery<N> recovery;
  private final long primeCeiling;

  private record Task(
      ModularEvaluation evaluation,
      PrimeBasis basis,
      int points,
      Optional<SeriesConstantTerm> series,
      long[][] residues) {}

  ExactDeterminant(ParticleSystem system, Work work, Recovery<N> recovery, long primeCeiling) {
    this.system = system;
    this.work = work;
    this.recovery = recovery;
    this.primeCeiling = primeCeiling;
  }

  public static ExactDeterminant<Quotient> fractions(ParticleSystem system, Work work) {
    return new ExactDeterminant<>(system, work, new FractionRecovery(), 1L << Kernels.PRIME_BITS);
  }

  /** Answers with polynomials. The system's own rates must lie strictly between 0 and 1. */
  public static ExactDeterminant<SparsePolynomial> polynomials(
      ParticleSystem system, boolean oneVariable, Work work) {
    return new ExactDeterminant<>(
        system, work, new PolynomialRecovery(oneVariable), 1L << Kernels.PRIME_BITS);
  }

  @Override
  public Algebra<N> algebra() {
    return recovery.algebra();
  }

  @Override
  public Cost cost(List<Query> queries) {
    Decomposition factors = Decomposition.of(system, queries);
    double seconds = 0;
    double bytes = 0;
    double largestBlock = 0;
    Map<List<Number>, Double> bits = mostBits(factors.problems());
    for (Problem problem : factors.problems()) {
      ModularEvaluation evaluation = recovery.evaluation(problem);
      Cost cost = evaluation.cost(bits.getOrDefault(family(problem), 0.0));
      seconds += cost.seconds();
      bytes += cost.bytes() - evaluation.bytesPerBlock();
      largestBlock = Math.max(largestBlock, evaluation.bytesPerBlock());
    }
    for (int q = 0; q < queries.size(); q++) {
      Cost cost = recovery.productCost(factors.partsOf(q));
      seconds += cost.seconds();
      bytes += cost.bytes();
    }
    return new Cost(seconds, bytes + largestBlock);
  }

  @Override
  public Optional<Answers<N>> evaluate(List<Query> queries) {
    Decomposition factors = Decomposition.of(system, queries);
    double seconds = 0;
    for (Problem problem : factors.problems()) {
      seconds += recovery.evaluation(problem).cost(recovery.bits(problem)).seconds();
    }
    Supplier<Kernels> chosen = KernelFamily.MODULAR.forWork(seconds);
    Task[] tasks = plan(factors.problems());
    int[] firstBlock = new int[tasks.length + 1];
    double bytes = 1;
    for (int k = 0; k < tasks.length; k++) {
      long lanes = (long) tasks[k].basis().size() * tasks[k].residues()[0].length;
      firstBlock[k + 1] = Math.toIntExact(firstBlock[k] + (lanes + LANES - 1) / LANES);
      bytes = Math.max(bytes, tasks[k].evaluation().bytesPerBlock());
    }
    Kernels kernels = chosen.get();
    Deque<Scratch> idle = new ConcurrentLinkedDeque<>();
    work.parallel(
        "determinants modulo primes",
        firstBlock[tasks.length],
        bytes,
        block -> {
          int found = Arrays.binarySearch(firstBlock, block);
          int k = found >= 0 ? found : -found - 2;
          Task task = tasks[k];
          Scratch scratch = Objects.requireNonNullElseGet(idle.poll(), Scratch::new);
          task.evaluation()
              .evaluate(
                  block - firstBlock[k],
                  task.basis(),
                  task.points(),
                  task.series(),
                  kernels,
                  scratch,
                  task.residues());
          idle.push(scratch);
        });
    List<N> values =
        work.map(
            "recombining",
            tasks.length,
            1,
            k -> recovery.recover(tasks[k].evaluation(), tasks[k].basis(), tasks[k].residues()));
    return Optional.of(new Answers<>(factors.assemble(algebra(), values), true));
  }

  private Task[] plan(List<Problem> problems) {
    Windings[] ranges = new Windings[problems.size()];
    int[] points = new int[problems.size()];
    Map<List<Number>, Integer> orders = new HashMap<>();
    Map<List<Number>, Double> bits = mostBits(problems);
    for (int k = 0; k < points.length; k++) {
      Cancellation.check();
      ranges[k] = Windings.tight(problems.get(k));
      points[k] = Math.toIntExact(ranges[k].points());
      List<Number> family = family(problems.get(k));
      orders.put(family, Math.max(points[k], orders.getOrDefault(family, 1)));
    }
    Map<List<Number>, PrimeBasis> bases = new HashMap<>();
    Task[] tasks = new Task[points.length];
    for (int k = 0; k < points.length; k++) {
      Problem problem = problems.get(k);
      int order = orders.getOrDefault(family(problem), 1);
      PrimeBasis basis =
          bases.computeIfAbsent(
              family(problem),
              family ->
                  new PrimeBasis(
                      bits.getOrDefault(family, 0.0), order, primeCeiling, suitable(problem)));
      while (order % points[k] != 0) {
        points[k]++;
      }
      ModularEvaluation evaluation = recovery.evaluation(problem);
      tasks[k] =
          new Task(
              evaluation,
              basis,
              points[k],
              evaluation.series(ranges[k], points[k]),
              new long[basis.size()][(int) evaluation.nodes()]);
    }
    return tasks;
  }

  /**
   * Problems of one time and one run of particles share their primes. The key is a list, since the
   * first hash of a record takes the JVM longer than a small question does.
   */
  private static List<Number> family(Problem problem) {
    return List.of(problem.time(), problem.first(), problem.size());
  }

  private Map<List<Number>, Double> mostBits(List<Problem> problems) {
    Map<List<Number>, Double> bits = new HashMap<>();
    for (Problem problem : problems) {
      bits.merge(family(problem), recovery.bits(problem), Math::max);
    }
    return bits;
  }

  /** A prime must divide neither the denominator of a rate nor that of its q. */
  private static Predicate<Modulus> suitable(Problem problem) {
    List<BigInteger> divisors = new ArrayList<>();
    for (int i = 0; i < problem.size(); i++) {
      BigInteger whole = problem.rate(i).getDenominator();
      divisors.add(whole);
      divisors.add(whole.subtract(problem.rate(i).getNumerator()).max(BigInteger.ONE));
    }
    BigInteger largest = Collections.max(divisors);
    return prime ->
        largest.compareTo(BigInteger.valueOf(prime.value())) < 0
            || divisors.stream().allMatch(divisor -> prime.of(divisor) != 0);
  }
}
