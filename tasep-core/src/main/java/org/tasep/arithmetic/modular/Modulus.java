package org.tasep.arithmetic.modular;

import java.math.BigInteger;

/** Arithmetic on residues in [0, value), for an odd modulus below 2^50. */
public final class Modulus {
  /** Miller–Rabin with these bases is a proof below 3.4·10^14 (Jaeschke). */
  private static final int[] WITNESSES = {2, 3, 5, 7, 11, 13, 17};

  private final long value;
  private final double reciprocal;

  public Modulus(long value) {
    this.value = value;
    this.reciprocal = 1.0 / value;
  }

  public long value() {
    return value;
  }

  public long of(long x) {
    return Math.floorMod(x, value);
  }

  public long of(BigInteger x) {
    return x.bitLength() < 64 ? of(x.longValue()) : x.mod(BigInteger.valueOf(value)).longValue();
  }

  public long add(long a, long b) {
    return subtract(a, value - b);
  }

  public long subtract(long a, long b) {
    long difference = a - b;
    return difference + (difference >> 63 & value);
  }

  /**
   * One factor may be any number from 0 to 2^50. The quotient from doubles is then off by less than
   * one, and the remainder is exact modulo 2^64.
   */
  public long multiply(long a, long b) {
    long remainder = a * b - ((long) ((double) a * b * reciprocal + 0.5)) * value;
    return remainder + (remainder >> 63 & value);
  }

  /** Returns a^power, for a power of either sign. */
  public long pow(long a, long power) {
    long square = power < 0 ? inverse(a) : a;
    long result = 1;
    for (long rest = Math.abs(power); rest > 0; rest >>= 1) {
      if ((rest & 1) != 0) {
        result = multiply(result, square);
      }
      square = multiply(square, square);
    }
    return result;
  }

  /** Returns 1/a, by Euclid's algorithm. */
  public long inverse(long a) {
    long larger = value;
    long smaller = a;
    long before = 0;
    long factor = 1;
    while (smaller > 1) {
      long quotient = larger / smaller;
      long remainder = larger - quotient * smaller;
      long next = before - quotient * factor;
      larger = smaller;
      smaller = remainder;
      before = factor;
      factor = next;
    }
    if (smaller == 0) {
      throw new ArithmeticException(a + " has no inverse modulo " + value);
    }
    return of(factor);
  }

  /** Returns the inverses of 1..count at those indices, for a prime above count. */
  public long[] inverses(int count) {
    long[] inverses = new long[Math.max(count, 1) + 1];
    inverses[1] = 1;
    for (int k = 2; k <= count; k++) {
      inverses[k] = multiply(value - value / k, inverses[(int) (value % k)]);
    }
    return inverses;
  }

  /** Returns an element of exactly this order, which must divide the prime minus one. */
  public long rootOfUnity(int order) {
    for (long base = 2; ; base++) {
      long root = pow(base, (value - 1) / order);
      boolean primitive = true;
      for (int factor = 2, rest = order; rest > 1 && primitive; factor++) {
        if (rest % factor == 0) {
          primitive = pow(root, order / factor) != 1;
          while (rest % factor == 0) {
            rest /= factor;
          }
        }
      }
      if (primitive) {
        return root;
      }
    }
  }

  boolean isPrime() {
    for (int small = 3; small < 50; small += 2) {
      if (value % small == 0) {
        return value == small && BigInteger.valueOf(small).isProbablePrime(20);
      }
    }
    int twos = Long.numberOfTrailingZeros(value - 1);
    for (int witness : WITNESSES) {
      long x = pow(witness, (value - 1) >> twos);
      boolean passes = x == 1 || x == value - 1;
      for (int k = 1; k < twos && !passes; k++) {
        x = multiply(x, x);
        passes = x == value - 1;
      }
      if (!passes) {
        return false;
      }
    }
    return true;
  }
}
