/**
 * Exact finite-time answers for the totally asymmetric exclusion process. Start at {@code Tasep}.
 */
module org.tasep {
  requires transitive org.apache.commons.numbers.fraction;
  requires org.apache.commons.numbers.complex;
  requires org.apache.commons.numbers.rootfinder;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;
  requires static jdk.incubator.vector;
  requires static org.jspecify;

  exports org.tasep;
  exports org.tasep.model;
}
