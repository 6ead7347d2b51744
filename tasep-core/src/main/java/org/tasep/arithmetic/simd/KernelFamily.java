package org.tasep.arithmetic.simd;

import static org.tasep.arithmetic.simd.Kernels.LANES;

import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Those of the {@link Kernels} that one method uses, and that are therefore compiled together. */
public final class KernelFamily {
  public static final KernelFamily MODULAR = new KernelFamily(KernelFamily::callModular, true);
  public static final KernelFamily MULTI_WORD =
      new KernelFamily(KernelFamily::callMultiWord, false);

  /** Only tunes: about how much longer the plain kernels take. */
  private static final double PLAIN_SLOWDOWN = 4;

  private static final int SCRATCH_ELEMENTS = 32;

  private final KernelChoice choice;

  private KernelFamily(BiConsumer<Kernels, double[]> calls, boolean changesOnTheWay) {
    this.choice =
        new KernelChoice(
            vectorised -> {
              Kernels kernels = Simd.kernels(vectorised);
              double[] scratch = new double[SCRATCH_ELEMENTS * LANES];
              return () -> calls.accept(kernels, scratch);
            },
            changesOnTheWay);
  }

  /**
   * Returns the way to the kernels for work that takes the vector ones this long. If those are
   * worth it, another thread warms them up while the caller makes its plans.
   */
  public Supplier<Kernels> forWork(double seconds) {
    anticipate(seconds);
    return () -> {
      choice.awaitFor(PLAIN_SLOWDOWN * seconds);
      return Simd.kernels(choice.isVectorised());
    };
  }

  /** Starts that warm-up for work that is only foreseen. */
  public void anticipate(double seconds) {
    choice.expect(PLAIN_SLOWDOWN * seconds);
  }

  private static void callModular(Kernels kernels, double[] scratch) {
    kernels.dots(scratch, scratch, 0, LANES, scratch, 0, scratch, 0, LANES, LANES, 3, 8);
    kernels.multiply(scratch, scratch, 0, scratch, 0, 0, scratch, 0, 3);
    kernels.multiplyAdd(scratch, scratch, 0, scratch, 0, 0, scratch, 0, LANES, scratch, 0, 0, 3);
  }

  private static void callMultiWord(Kernels kernels, double[] scratch) {
    kernels.addProducts(scratch, scratch, 0, 0, scratch, 5, 2);
    kernels.scaleAndCarry(scratch, scratch, 0, 5, 2);
    kernels.scaledSums(scratch, scratch, scratch, scratch, scratch, 3, 2);
  }
}
