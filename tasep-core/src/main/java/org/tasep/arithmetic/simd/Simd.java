package org.tasep.arithmetic.simd;

import java.util.concurrent.atomic.DoubleAdder;

/** Decides whether the Vector API can be used, and whether it pays. */
public final class Simd {
  private static final String MODULE = "jdk.incubator.vector";

  /** Loading and compiling the vector kernels costs about this much, once in a JVM. */
  private static final double WARM_UP_SECONDS = 0.04;

  private static final DoubleAdder SECONDS_SO_FAR = new DoubleAdder();

  private Simd() {}

  /** Holds the outcome of the one attempt to load the module. */
  private static final class Loaded {
    static final boolean AVAILABLE = Machine.compilesVectors() && load();
  }

  /**
   * Returns whether vector code on doubles is fast here, and loads its API if the JVM allows that.
   */
  public static boolean available() {
    return Machine.HAS_FMA && Loaded.AVAILABLE;
  }

  /** Returns whether to vectorise integer work of this size, given all the work before it. */
  public static boolean pays(double seconds) {
    SECONDS_SO_FAR.add(seconds);
    return SECONDS_SO_FAR.sum() > WARM_UP_SECONDS && Loaded.AVAILABLE;
  }

  /** Returns the vector kernels, which must be available, or the plain ones. */
  public static Kernels kernels(boolean vectorised) {
    return vectorised ? new VectorKernels() : new PlainKernels();
  }

  /**
   * An incubator module named on the command line makes the JVM print a warning. One that is loaded
   * later does not, but that needs {@code java.base/jdk.internal.module} exported to this code.
   */
  private static boolean load() {
    if (ModuleLayer.boot().findModule(MODULE).isPresent()) {
      return true;
    }
    if (Simd.class.getModule().isNamed()) {
      return false;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return Class.forName(MODULE + ".DoubleVector").getModule().isNamed();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError refused) {
      return false;
    }
  }
}
