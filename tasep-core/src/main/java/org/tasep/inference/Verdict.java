package org.tasep.inference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.inference.Statistics.Family;
import org.tasep.inference.Statistics.Place;
import org.tasep.model.Guarantee;
import org.tasep.model.Result;
import org.tasep.process.Work;
import org.tasep.result.Label;
import org.tasep.result.Row;

/**
 * Whether moves are those of a model. Each family's least p-value is multiplied by its members, and
 * the least of those by the families, as Bonferroni's inequality allows.
 */
final class Verdict {
  static final Label P_VALUE = Label.of(null).withQuantity("p-value");

  /** The most findings that are told in words. */
  private static final int MOST_FINDINGS = 4;

  /** A family's worst member, and the logarithm of its p-value among that family. */
  private record Finding(int index, Evidence evidence, double logP) {}

  private final Statistics statistics;
  private final int draws;
  private final List<Finding> findings = new ArrayList<>();

  Verdict(Comparison comparison, Work work) {
    statistics = comparison.statistics;
    draws = comparison.drawsPerMove;
    List<Evidence> evidence = comparison.evidence(work);
    for (Family family : Family.values()) {
      int[] members =
          IntStream.range(0, evidence.size())
              .filter(k -> statistics.family(k) == family && evidence.get(k).varies())
              .toArray();
      IntStream.of(members)
          .mapToObj(
              k ->
                  new Finding(
                      k, evidence.get(k), evidence.get(k).logP() + StrictMath.log(members.length)))
          .min(Comparator.comparingDouble(Finding::logP))
          .ifPresent(findings::add);
    }
  }

  private Result pValue(Finding finding) {
    double log = finding.logP + StrictMath.log(findings.size());
    return log > -0.02
        ? Row.sampled(P_VALUE, 1, 0)
        : Row.bound(P_VALUE, Ball.exactly(Math.max(log, -1e8), Long.SIZE).exp(), Guarantee.SAMPLED);
  }

  /** Returns the overall p-value, rounded up to two digits. */
  Result pValue() {
    return findings.stream()
        .min(Comparator.comparingDouble(Finding::logP))
        .map(this::pValue)
        .orElseGet(() -> Row.sampled(P_VALUE, 1, 0));
  }

  static boolean rejects(Result pValue, double level) {
    return pValue.number().orElseThrow().value().compareTo(BigDecimal.valueOf(level)) <= 0;
  }

  /** Returns each family's worst member, in standard deviations from what the model expects. */
  List<Result> rows() {
    List<Result> rows = new ArrayList<>();
    for (Finding finding : findings) {
      Family family = statistics.family(finding.index);
      Label label = Label.of(null).withQuantity(family.quantity);
      double deviations = finding.evidence.deviations();
      rows.add(
          Row.sampled(
              family.place == Place.NONE ? label : label.withAt(statistics.place(finding.index)),
              deviations,
              (3 + Math.abs(deviations)) / Math.sqrt(draws)));
    }
    return rows;
  }

  /** Returns the findings that reject by themselves, in words, the strongest first. */
  List<String> reasons(double level, List<String> ids) {
    return findings.stream()
        .filter(finding -> rejects(pValue(finding), level))
        .sorted(Comparator.comparingDouble(Finding::logP))
        .limit(MOST_FINDINGS)
        .map(finding -> reason(finding, ids))
        .toList();
  }

  private String reason(Finding finding, List<String> ids) {
    Family family = statistics.family(finding.index);
    long at = statistics.place(finding.index);
    String place =
        switch (family.place) {
          case NONE -> "";
          case PARTICLE -> ids.get((int) at - 1);
          case SITE ->
              at + (statistics.stretch() > 1 ? " to " + (at + statistics.stretch() - 1) : "");
          case GAP -> at + (at == Statistics.WIDE_GAP ? " or more" : "");
        };
    Evidence evidence = finding.evidence;
    return family.phrase.replace("%s", place)
        + " add up to "
        + rounded(evidence.observed, family.whole ? 15 : 4)
        + ", where the model expects "
        + rounded(
            evidence.expected,
            evidence.expected < 1000 ? 4 : (int) Math.log10(evidence.expected) + 1)
        + ": "
        + rounded(Math.abs(evidence.deviations()), 2)
        + " standard deviations too "
        + (evidence.deviations() > 0 ? "high" : "low");
  }

  static String rounded(double value, int digits) {
    return new BigDecimal(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
