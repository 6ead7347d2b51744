package org.tasep.observable;

import java.util.List;
import java.util.stream.Stream;
import org.tasep.arithmetic.Log2;
import org.tasep.process.LinearCombination;
import org.tasep.result.Label;

/** Rows of an answer, stated as sums. */
public sealed interface Output {
  /** Returns the sums whose values are needed. */
  List<LinearCombination> sums();

  /** Returns the same rows, marked as those of a particle. */
  Output ofParticle(int number);

  /** One row. */
  record Single(Label label, LinearCombination sum) implements Output {
    @Override
    public List<LinearCombination> sums() {
      return List.of(sum);
    }

    @Override
    public Single ofParticle(int number) {
      return new Single(label.withParticle(number), sum);
    }
  }

  /**
   * Rows that may be left out when below the cutoff.
   *
   * @param unlisted the mass of the outcomes that are not among them
   * @param log2Endless for a law without an end, below what even exact outcomes are left out
   */
  record Law(Label label, List<Single> outcomes, LinearCombination unlisted, double log2Endless)
      implements Output {
    public Law(Label label, List<Single> outcomes, LinearCombination unlisted) {
      this(label, outcomes, unlisted, Log2.ZERO);
    }

    @Override
    public List<LinearCombination> sums() {
      return Stream.concat(outcomes.stream().map(Single::sum), Stream.of(unlisted)).toList();
    }

    @Override
    public Law ofParticle(int number) {
      return new Law(
          label.withParticle(number),
          outcomes.stream().map(outcome -> outcome.ofParticle(number)).toList(),
          unlisted,
          log2Endless);
    }
  }

  /** The sites of a ring. All are listed, unless one below the cutoff would be dear to find. */
  record Profile(Label label, List<Single> sites) implements Output {
    @Override
    public List<LinearCombination> sums() {
      return sites.stream().map(Single::sum).toList();
    }

    @Override
    public Profile ofParticle(int number) {
      return new Profile(
          label.withParticle(number), sites.stream().map(site -> site.ofParticle(number)).toList());
    }
  }

  /**
   * The mean, variance and skewness, from the first three moments about a centre. A law that is
   * known to be symmetric has skewness 0, which no number of digits could show.
   */
  record Moments(Label label, long centre, List<LinearCombination> sums, boolean symmetric)
      implements Output {
    @Override
    public Moments ofParticle(int number) {
      return new Moments(label.withParticle(number), centre, sums, symmetric);
    }
  }
}
