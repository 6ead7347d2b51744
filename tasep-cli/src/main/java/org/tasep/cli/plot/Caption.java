package org.tasep.cli.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Lists;
import org.tasep.cli.options.Option;
import org.tasep.cli.question.Table;
import org.tasep.model.Numbers;

/**
 * A model in words. A part that is unknown, or differs within a figure, is empty.
 *
 * @param lattice the length of the ring, or {@link #LINE}
 */
public record Caption(String particles, String lattice, String update, String rates) {
  private static final String LINE = "line";

  /** Rates with more runs of equal ones than this are given by their range. */
  private static final int MOST_RUNS = 4;

  private static final MathContext SHOWN = new MathContext(4);

  /** Describes the model of options in which the sites and the rates are spelled out. */
  public static Caption of(Arguments question) {
    String lattice =
        question.has(Option.RING) ? Long.toString(question.whole(Option.RING).orElseThrow()) : LINE;
    String update =
        question.is(Option.UPDATE, "any")
            ? "the best"
            : question.choice(Option.UPDATE).orElse("backward");
    if (question.command().takesData()) {
      return new Caption(
          "", lattice, update, question.has(Option.RATES) ? describe(rates(question)) : "");
    }
    String start = question.required(Option.START, "0,1,5");
    return new Caption(
        start.contains(":")
            ? Integer.toString(Lists.count(Option.START, start.substring(start.indexOf(':') + 1)))
            : Integer.toString(Lists.numbers(Option.START, start).size()),
        lattice,
        update,
        question.text(Option.RATES).orElse("").contains(":")
            ? "random rates"
            : describe(rates(question)));
  }

  /** Returns the words to add for a start that has a name, if the answer depends on it. */
  static String start(Arguments question) {
    if (question.command().takesData()
        || Set.of(
                Command.STATIONARY, Command.CUMULANTS, Command.LARGE_DEVIATIONS, Command.RELAXATION)
            .contains(question.command())) {
      return "";
    }
    String start = question.required(Option.START, "0,1,5");
    if (start.contains(":")) {
      return ", " + start.substring(0, start.indexOf(':')) + " start";
    }
    long[] sites =
        Lists.numbers(Option.START, start).stream().mapToLong(BigFraction::longValue).toArray();
    long length = question.whole(Option.RING).orElse(2L * sites.length);
    boolean step = IntStream.range(0, sites.length).allMatch(k -> sites[k] - sites[0] == k);
    boolean flat =
        IntStream.range(0, sites.length)
            .allMatch(k -> sites[k] - sites[0] == k * length / sites.length);
    return sites.length == 1 ? "" : step ? ", step start" : flat ? ", flat start" : "";
  }

  static List<BigFraction> rates(Arguments question) {
    return Lists.numbers(Option.RATES, question.required(Option.RATES, "0.5"));
  }

  private static String describe(List<BigFraction> rates) {
    if (rates.stream().distinct().count() == 1) {
      return "rate " + brief(rates.get(0));
    }
    List<String> exact = rates.stream().map(Numbers::format).toList();
    String runs = Lists.format(exact);
    return runs.split(",", -1).length <= MOST_RUNS && exact.stream().allMatch(Caption::isBrief)
        ? "rates " + runs.replace('x', '\u00d7').replace(",", ", ")
        : "rates from " + brief(Collections.min(rates)) + " to " + brief(Collections.max(rates));
  }

  private static boolean isBrief(String rate) {
    return rate.length() <= SHOWN.getPrecision() + 2;
  }

  private static String brief(BigFraction rate) {
    String exact = Numbers.format(rate);
    return isBrief(exact)
        ? exact
        : "about "
            + Table.format(
                new BigDecimal(rate.getNumerator())
                    .divide(new BigDecimal(rate.getDenominator()), SHOWN));
  }

  /** Returns what this model has in common with another. */
  public Caption shared(Caption other) {
    return new Caption(
        particles.equals(other.particles) ? particles : "",
        lattice.equals(other.lattice) ? lattice : "",
        update.equals(other.update) ? update : "",
        rates.equals(other.rates) ? rates : "");
  }

  /** Returns the same model with other words for its rates. */
  public Caption withRates(String words) {
    return new Caption(particles, lattice, update, words);
  }

  /** Returns the value for this model of the formula in L and P that an option gives, or else 1. */
  public double divisor(Arguments arguments, Option option) {
    String formula =
        Numbers.withSizes(
            option.key(),
            arguments.text(option).orElse("1"),
            lattice.matches("\\d++") ? Long.parseLong(lattice) : 0,
            particles.isEmpty() ? 0 : Long.parseLong(particles),
            false);
    double divisor = Numbers.parse(option.key(), formula).doubleValue();
    if (divisor <= 0) {
      throw option.invalid("is not above 0; give a formula like L^1.5");
    }
    return divisor;
  }

  /** Returns the parts in which this model differs from what several have in common. */
  List<String> beyond(Caption common) {
    return Stream.of(
            lattice.equals(common.lattice) ? "" : lattice.equals(LINE) ? LINE : "L = " + lattice,
            particles.equals(common.particles) ? "" : "P = " + particles,
            update.equals(common.update) ? "" : update,
            rates.equals(common.rates) ? "" : rates)
        .filter(part -> !part.isEmpty())
        .toList();
  }

  /** Returns the share of a ring's sites that are occupied. */
  public OptionalDouble density() {
    return particles.isEmpty() || lattice.isEmpty() || lattice.equals(LINE)
        ? OptionalDouble.empty()
        : OptionalDouble.of(Double.parseDouble(particles) / Double.parseDouble(lattice));
  }

  /** Returns the words. Only rings can differ in their lattice. */
  public String text() {
    String who =
        particles.isEmpty()
            ? "Particles"
            : particles + (particles.equals("1") ? " particle" : " particles");
    String where =
        lattice.isEmpty()
            ? "rings"
            : lattice.equals(LINE) ? "the line" : "a ring of " + lattice + " sites";
    return who
        + " on "
        + where
        + (update.isEmpty() ? "" : ", " + update + " update")
        + (rates.isEmpty() ? "" : ", " + rates);
  }
}
