package org.tasep.cli.plot;

import java.util.Locale;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Option;

/** What a question's numbers are called on a figure. */
public record Names(Arguments question) {
  /** Returns the variable whose law or moments are asked for. */
  String variable() {
    String of = question.choice(Option.OF).orElse("");
    return bareVariable(of) + since();
  }

  private String since() {
    return question.text(Option.SINCE).map(time -> " since time " + time).orElse("");
  }

  private String bareVariable(String of) {
    return switch (of) {
      case "jam" -> "jam" + particle(" behind ");
      case "current" -> current();
      case "passage" ->
          question.has(Option.CURRENT)
              ? "time at which the " + current() + " reaches " + text(Option.CURRENT, "J")
              : "time of hop " + text(Option.HOPS, "N") + particle(" of ");
      case "configuration" -> of;
      default -> of + particle(" of ");
    };
  }

  /** Returns what the column "at" counts. */
  public String outcome() {
    return switch (question.command()) {
      case DISTRIBUTION ->
          question.is(Option.OF, "configuration")
              ? "configuration, in the order of the table"
              : variable();
      case DENSITY -> "site";
      case CUMULANTS -> "order";
      case RELAXATION -> "mode";
      case LARGE_DEVIATIONS -> "tilt \u03b3";
      default -> "particle";
    };
  }

  /**
   * Returns what the values of a quantity are. Most commands have one quantity, with an empty name.
   */
  public String value(String quantity) {
    return switch (quantity) {
      case "" -> unnamedValue();
      case "mean" -> "mean " + variable();
      case "variance", "skewness" -> quantity + " of the " + variable();
      case "covariance", "correlation" ->
          quantity
              + particle(" of ")
              + " with "
              + question.text(Option.OTHER).map(other -> "particle " + other).orElse("itself")
              + question.text(Option.EARLIER).map(time -> " as of time " + time).orElse("");
      case "cumulant" -> "cumulant per unit of time";
      case "diffusion" -> "growth rate of the variance of hops";
      case "growth" -> "growth rate E(\u03b3)";
      case "hop-rate" -> "hops of all particles per unit of time";
      case "current" -> "current per bond";
      case "large-ring-velocity" -> "velocity on a large ring";
      default -> quantity.replace('-', ' ');
    };
  }

  private String unnamedValue() {
    return switch (question.command()) {
      case DENSITY -> "density";
      case GAPS -> "mean gap";
      case VELOCITY -> "velocity" + particle(" of ");
      case TAIL ->
          question.has(Option.CURRENT)
              ? "P(" + current() + since() + " \u2265 " + text(Option.CURRENT, "J") + ")"
              : question.has(Option.PARTICLE) && !question.has(Option.OTHER_HOPS)
                  ? "P(hops"
                      + particle(" of ")
                      + since()
                      + " \u2265 "
                      + text(Option.HOPS, "N")
                      + ")"
                  : "probability";
      default -> "probability";
    };
  }

  private String current() {
    return "current" + question.text(Option.BOND).map(bond -> " through bond " + bond).orElse("");
  }

  private String particle(String link) {
    return question
        .text(Option.PARTICLE)
        .filter(unused -> !question.hasAllParticles())
        .map(number -> link + "particle " + number)
        .orElse("");
  }

  /** An option that varies within a sweep has a letter in place of its value. */
  private String text(Option option, String letter) {
    return question.text(option).orElse(letter);
  }

  /** Returns words with a capital in front. */
  public static String title(String words) {
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }
}
