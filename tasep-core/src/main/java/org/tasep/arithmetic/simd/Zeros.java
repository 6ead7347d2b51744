package org.tasep.arithmetic.simd;

/** Clears arrays by copying, which the JVM does many times as fast as it fills doubles. */
public final class Zeros {
  private static final double[] ZEROS = new double[1024];

  private Zeros() {}

  public static void fill(double[] array) {
    for (int at = 0; at < array.length; at += ZEROS.length) {
      System.arraycopy(ZEROS, 0, array, at, Math.min(ZEROS.length, array.length - at));
    }
  }
}
