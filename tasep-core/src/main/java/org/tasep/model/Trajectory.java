package org.tasep.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** One sampled history. Not for users to implement. */
public interface Trajectory {
  /** Returns the times seen, in increasing order. For vicious walkers they end at a collision. */
  List<BigFraction> times();

  /** Returns the hops that a particle, counted from 1, has made by the time with this index. */
  long hops(int timeIndex, int particle);

  /** Returns the site that it is on then. */
  long site(int timeIndex, int particle);
}
