package org.tasep.determinant;

import java.util.List;
import org.tasep.arithmetic.Algebra;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;

/** Queries, written in terms of determinants. */
public interface Decomposition {
  /** Takes queries as {@link Reach} returns them. */
  static Decomposition of(ParticleSystem system, List<Query> queries) {
    return system.isStationary()
        ? new Excesses(system, queries)
        : new Factorisation(system, queries);
  }

  List<Problem> problems();

  /** Returns the probability of each query, from the value of each problem. */
  <N> List<N> assemble(Algebra<N> algebra, List<N> values);

  /** Returns by how many bits that can magnify an error, relative or absolute. */
  int bitsLost();

  /** Returns the problems that make up one query. */
  List<Problem> partsOf(int query);
}
