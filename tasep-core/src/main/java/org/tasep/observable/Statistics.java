package org.tasep.observable;

import java.util.List;
import org.tasep.process.Condition;
import org.tasep.process.Variable;

/**
 * The ways in which histories are summed up into rows. Whatever works from histories implements all
 * of them: sampling, the master equation and the closed forms.
 */
public interface Statistics<R> {
  R chance(Condition event);

  R law(Variable variable);

  /** The mean, variance and skewness. */
  R moments(Variable variable);

  /** The mean of each variable, in a row that is labelled with its particle. */
  R means(List<Variable> variables);

  /** The expected hops in the next step, or per unit of time, averaged over some particles. */
  R speed(int first, int count);

  /** The chance that each site is occupied. */
  R occupation();

  /** The law of the set of occupied sites. */
  R configurations();

  /** Those of several observables together. */
  R each(List<EachParticle.Part> parts);
}
