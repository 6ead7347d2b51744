package org.tasep.arithmetic.modular;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;

/** Enough primes to recover integers of a given size, one to spare, and the recovery itself. */
public final class PrimeBasis {
  private final List<Modulus> primes;
  private final double bits;
  private final long[] weights;
  private final Node tree;

  /** The product of a range of the primes, with those of its two halves. */
  private record Node(int first, BigInteger product, @Nullable Node left, @Nullable Node right) {}

  /**
   * Takes the largest primes below the ceiling that are 1 modulo the order and acceptable.
   *
   * @param bits log2 of a bound on the absolute values to be recovered
   */
  public PrimeBasis(double bits, int order, long ceiling, Predicate<Modulus> acceptable) {
    this.bits = bits;
    this.primes = new ArrayList<>();
    long step = order % 2 == 0 ? order : 2L * order;
    double have = 0;
    boolean spare = false;
    for (long candidate = (ceiling - 2) / step * step + 1; !spare; candidate -= step) {
      if (candidate < 3) {
        throw new IllegalArgumentException("too few primes below " + ceiling);
      }
      Modulus modulus = new Modulus(candidate);
      if (modulus.isPrime() && acceptable.test(modulus)) {
        spare = have > bits + 2;
        primes.add(modulus);
        have += Log2.of((double) candidate);
      }
    }
    this.tree = productTree(0, primes.size());
    this.weights = new long[primes.size()];
    long[] values = primes.stream().mapToLong(Modulus::value).toArray();
    for (int k = 0; k < values.length; k++) {
      Cancellation.check();
      weights[k] = weight(primes.get(k), values, k);
    }
  }

  public int size() {
    return primes.size();
  }

  public Modulus get(int index) {
    return primes.get(index);
  }

  /**
   * Returns the integer with these residues, by the Chinese remainder theorem.
   *
   * @throws IllegalStateException if it exceeds the bound, as a wrong residue makes all but certain
   */
  public BigInteger recover(long[] residues) {
    BigInteger product = tree.product();
    BigInteger value = combine(tree, residues).mod(product);
    if (value.shiftLeft(1).compareTo(product) > 0) {
      value = value.subtract(product);
    }
    if (value.bitLength() > bits + 2) {
      throw new IllegalStateException("the spare prime contradicts the others");
    }
    return value;
  }

  private Node productTree(int from, int to) {
    if (to - from == 1) {
      return new Node(from, BigInteger.valueOf(primes.get(from).value()), null, null);
    }
    Node left = productTree(from, (from + to) / 2);
    Node right = productTree((from + to) / 2, to);
    return new Node(from, left.product().multiply(right.product()), left, right);
  }

  /** Returns the inverse of the product of all other primes, in four chains that overlap. */
  private static long weight(Modulus prime, long[] values, int own) {
    long[] products = {1, 1, 1, 1};
    for (int k = 0; k < values.length; k++) {
      products[k & 3] = prime.multiply(products[k & 3], k == own ? 1 : values[k]);
    }
    return prime.inverse(
        prime.multiply(
            prime.multiply(products[0], products[1]), prime.multiply(products[2], products[3])));
  }

  private BigInteger combine(Node node, long[] residues) {
    Node left = node.left();
    Node right = node.right();
    if (left == null || right == null) {
      int k = node.first();
      return BigInteger.valueOf(primes.get(k).multiply(residues[k], weights[k]));
    }
    return combine(left, residues)
        .multiply(right.product())
        .add(combine(right, residues).multiply(left.product()));
  }
}
