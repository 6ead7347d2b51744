package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.simd.KernelFamily;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.determinant.Decomposition;
import org.tasep.determinant.Problem;
import org.tasep.process.Answers;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.QuerySolver;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;

/**
 * Answers queries as balls, each within a tolerance.
 *
 * <p>If not proven, the balls from the root form rest on two evaluations that agree. All others are
 * proven either way.
 */
public final class FloatingDeterminant implements QuerySolver<Ball> {

  private final ParticleSystem system;
  private final Work work;
  private final boolean proven;
  private final Tolerance tolerance;

  public FloatingDeterminant(
      ParticleSystem system, Work work, boolean proven, Tolerance tolerance) {
    this.system = system;
    this.work = work;
    this.proven = proven;
    this.tolerance = tolerance;
  }

  @Override
  public Algebra<Ball> algebra() {
    return Ball.algebra(tolerance.bits() + 128);
  }

  @Override
  public Cost cost(List<Query> queries) {
    List<Problem> problems = Decomposition.of(system, queries).problems();
    return cost(
        problems, SureTails.fillIn(problems, tolerance, new Ball[problems.size()]), tolerance);
  }

  private Cost cost(List<Problem> problems, List<Integer> open, Tolerance wanted) {
    if (open.isEmpty()) {
      return Cost.NONE;
    }
    List<SharedColumns> lines = groups(problems, open, false);
    return RingSolver.cost(
            problems.get(0).system(), groups(problems, open, true), wanted.bits(), proven)
        .then(
            LineResidues.cost(lines, wanted.bits())
                .orElseGet(() -> LineSolver.cost(lines, wanted.bits())));
  }

  @Override
  public Optional<Answers<Ball>> evaluate(List<Query> queries) {
    Decomposition factors = Decomposition.of(system, queries);
    List<Problem> problems = factors.problems();
    Tolerance each = tolerance.tighter(factors.bitsLost());
    Ball[] results = new Ball[problems.size()];
    List<Integer> open = SureTails.fillIn(problems, each, results);
    boolean allProven = true;
    if (!open.isEmpty()) {
      ParticleSystem reduced = problems.get(0).system();
      long certain =
          reduced.rule().blocking()
              ? IntStream.range(0, reduced.size()).filter(reduced::isCertain).count()
              : 0;
      allProven =
          certain == 0
              ? solve(problems, open, each, results)
              : NearCertainty.solve(problems, open, each, results, certain, work, this::solve);
    }
    return work.hasStopped()
        ? Optional.empty()
        : Optional.of(
            new Answers<>(factors.assemble(algebra(), Arrays.asList(results)), allProven));
  }

  /**
   * Stores the probability of the problems with these indices, unless the work stops. Returns
   * whether all are proven.
   */
  private boolean solve(
      List<Problem> problems, List<Integer> open, Tolerance wanted, Ball[] results) {
    ParticleSystem reduced = problems.get(0).system();
    Supplier<Kernels> kernels =
        KernelFamily.MULTI_WORD.forWork(cost(problems, open, wanted).seconds());
    List<SharedColumns> rings = groups(problems, open, true);
    if (!rings.isEmpty()) {

      new RingSolver(rings, work, proven, kernels).solve(wanted, results);
    }
    List<SharedColumns> lines = groups(problems, open, false);
    if (LineResidues.cost(lines, wanted.bits()).isPresent()) {
      lines = LineResidues.solve(lines, wanted, results, work, kernels.get());
    }
    LineClosure closure = new LineClosure(work, proven, kernels);
    new LineSolver(reduced, work, kernels.get())
        .solve(lines, wanted, results, (left, cost) -> closure.solve(left, cost, wanted, results));
    return proven || (rings.isEmpty() && !closure.wasUsed());
  }

  private static List<SharedColumns> groups(
      List<Problem> problems, List<Integer> open, boolean rings) {
    List<Integer> chosen = new ArrayList<>();
    for (int k : open) {
      if (problems.get(k).wraps() == rings) {
        chosen.add(k);
      }
    }
    return SharedColumns.of(problems, chosen);
  }
}
