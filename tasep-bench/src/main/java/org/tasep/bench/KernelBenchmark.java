package org.tasep.bench;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Minors;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.modular.LaneDeterminant;
import org.tasep.arithmetic.modular.Modulus;
import org.tasep.arithmetic.modular.PrimeBasis;
import org.tasep.arithmetic.modular.PrimeLanes;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.arithmetic.simd.Simd;

/** The three inner loops at P = 50, in plain Java and in the Vector API. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
    })
@SuppressWarnings("NullAway.Init")
public class KernelBenchmark {
  private static final int SIZE = 50;

  @Param({"true", "false"})
  public boolean vectorised;

  private double[] matrix;
  private double[] scratch;
  private LaneDeterminant determinant;
  private ComplexVector[] columns;

  @Setup
  public void prepare() {
    SplittableRandom random = new SplittableRandom(1);
    Kernels kernels = Simd.kernels(vectorised);
    PrimeBasis basis = new PrimeBasis(400, 1, 1L << Kernels.PRIME_BITS, prime -> true);
    determinant =
        new LaneDeterminant(
            new PrimeLanes(
                IntStream.range(0, Kernels.LANES).mapToObj(basis::get).toArray(Modulus[]::new),
                kernels),
            SIZE);
    matrix =
        random
            .longs((long) SIZE * SIZE * Kernels.LANES, -(1L << 43), 1L << 43)
            .asDoubleStream()
            .toArray();
    scratch = matrix.clone();
    Precision precision = Precision.ofBits(154, false, kernels);
    columns = new ComplexVector[SIZE];
    Arrays.setAll(
        columns,
        c ->
            ComplexVector.near(
                precision,
                random.doubles(SIZE, -1, 1).toArray(),
                random.doubles(SIZE, -1, 1).toArray(),
                new long[SIZE]));
  }

  /** Eight determinants, each modulo its own 45-bit prime. */
  @Benchmark
  public long eightModularDeterminants() {
    System.arraycopy(matrix, 0, scratch, 0, matrix.length);
    determinant.eliminate(scratch);
    return determinant.numerator(0);
  }

  /** One complex determinant at 154 bits, with its scaling and its error. */
  @Benchmark
  public ComplexVector complexDeterminant() {
    return Minors.of(columns, List.of(IntStream.range(0, SIZE).toArray()));
  }

  /** Fifty complex products at 154 bits, each with its own exponent and radius. */
  @Benchmark
  public ComplexVector elementwiseProduct() {
    return columns[0].multiply(columns[1]);
  }
}
