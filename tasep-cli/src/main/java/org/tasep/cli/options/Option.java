package org.tasep.cli.options;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.tasep.model.InvalidInputException;

/** Every option, with the placeholder of its value, or none for a flag, and its help. */
public enum Option {
  RING("L", "A ring with the sites 0..L-1."),
  LINE("", "All the integers, in place of a ring."),
  START(
      "SITES",
      "Sites in order, such as 0,1,5; step:P for 0..P-1; flat:P for an even spread; random:P; pattern:01101; or stationary:P for the steady state of a ring. P may be a formula like L/4."),
  RATES(
      "RATES",
      "One for each particle or one for all: 0.06, 3/50, 0.8x49,0.3, or 0.3,0.8x* to fill up; drawn by uniform:A:B, power:A:B:N or shuffle:LIST; or v with --symbolic."),
  PARTICLES(
      "FILE",
      "A table of sites and rates, or of one of them, or the JSON output of an earlier run."),
  SITE_COLUMN(
      "NAME", "The name or number of the table's column of sites, if its header does not say."),
  RATE_COLUMN("NAME", "The same for its rates."),
  UPDATE(
      "RULE",
      "backward (the default), parallel, continuous or vicious. For fit, any ranks the first three.",
      "backward",
      "parallel",
      "continuous",
      "vicious"),
  SEED(
      "S",
      "The seed of samples and of drawn sites and rates. If none is given, one is drawn and printed."),
  TIME(
      "TIMES",
      "A time such as 4, a list 1,2,5, a range 0..100 or 0..100:10, or 1..10000:log25 for 25 times even in the logarithm. Numbers may be formulas in L and P, like L^1.5."),

  DATA(
      "FILE",
      "Snapshots: a long table of time, particle and site, a wide one, or rows of 0s and 1s."),
  COLUMNS(
      "ROLES",
      "The names or numbers of its columns, if the header does not say: run=1,time=frame,id=car,site=x."),
  UNNAMED("", "Take each snapshot as a set of occupied sites, whatever order it lists them in."),
  CELL("C", "Positions are lengths, and the site is the whole part of position/C."),
  STEP("S", "S units of the file's time are one unit of the model's."),
  EVERY("E", "Use only the snapshots at multiples of E after the first, in the file's time."),
  INTERVAL("T", "The time between snapshots, for a file that gives none."),
  DIGEST("HEX", "Refuse the file unless it has this digest, which JSON output records."),
  IDS("LIST", "The ids that --rates or --groups follow, if not the order of the first sites."),

  END("SITES", "These sites are the occupied ones."),
  HOPS("N", "The hops of each particle, or with --particle of that one."),
  PARTICLE(
      "K", "A particle, counted from 1 in the order of the start sites; P for the last; or all."),
  CURRENT("J", "The number of crossings of the bond."),
  BOND("B", "The bond from site B to the next. On a ring the default is L-1."),
  OF(
      "QUANTITY",
      "hops, gap or jam of a particle; current; passage, the time to reach --hops or --current; or for a distribution configuration. For relaxation: gaps, density or positions.",
      "hops",
      "gap",
      "jam",
      "current",
      "passage",
      "configuration",
      "gaps",
      "density",
      "positions"),

  OTHER("M", "A second particle. The default is the same one."),
  OTHER_HOPS("N0", "The hops that the second particle has made at least."),
  EARLIER(
      "T0",
      "The time at which the second particle's hops are taken. The default is each time itself."),
  SINCE("T0", "Count only the hops or the current after this time."),
  GROUPS(
      "LIST", "Particles with the same number share a rate, as in 1,2,2. With all, they all do."),
  LEVEL("A", "The chance at most of rejecting a right model. The default is 0.001."),
  RUNS("N", "The number of independent runs, told apart by a column run."),
  LAPS("", "Let the sites of a ring count on past L-1, so that they show the laps."),
  MODES("N", "How many of the slowest modes to give, from 1 to 100. The default is 1."),
  ORDER("N", "The highest order of the cumulants, from 1 to 200. The default is 4."),
  TILT(
      "LIST",
      "The tilts, each of which weights a hop by e^tilt: -0.5, a list -1,0,1, or a range -1..1:0.1."),
  EXACT("", "Fractions in lowest terms."),
  SYMBOLIC("", "Polynomials in v1..vP, or in v with --rates v."),
  CERTIFIED(
      "", "Digits with a proven error. The default is digits on which two evaluations agree."),
  DIGITS("D", "Significant digits, from 1 to 1000. The default is 15, and 6 for fit."),
  WITHIN("E", "An absolute error for every row, in place of --digits or --samples."),
  CUTOFF(
      "P", "Outcomes below this may be left out of a law that is not exact. The default is 1e-15."),
  METHOD(
      "METHOD",
      "auto (the default), recurrence, determinant, master, sample, or with --within fastest, which may sample. A sampled error is the half-width of a 99% interval.",
      "auto",
      "recurrence",
      "determinant",
      "master",
      "sample",
      "fastest"),
  REDRAW("", "Draw the rates and the start afresh for each sampled run, which averages over them."),
  SAMPLES("N", "The number of runs for --method sample. The default is 100000."),

  THREADS("N", "The most threads to use. This changes no result."),
  ACCEPT_LONG_RUN("", "Run even if the estimate is over an hour on one core."),
  ESTIMATE(
      "", "Print the method, the time and the memory that it would take, and compute nothing."),
  PARTIAL("", "If some times are refused, compute and keep the others."),
  VERBOSE("", "Say which methods are used, and how."),

  FORMAT(
      "FORMAT",
      "text, csv, tsv or json. The default follows the name of --output, or is text.",
      "text",
      "csv",
      "tsv",
      "json"),
  OUTPUT("FILE", "Write to this file in place of standard output."),
  PLOT("FILE", "Also draw a figure, as .svg, .png or .pdf."),
  LOG("", "Give the figure's values a logarithmic scale."),
  LOG_LOG("", "Give the figure two logarithmic axes."),
  LABEL("TEXT", "A label for the figure, the page and the rows."),
  SYNTAX(
      "SYNTAX",
      "python (the default), mathematica or latex, for polynomials.",
      "python",
      "mathematica",
      "latex"),

  VARY(
      "OPTION=VALUES",
      "An option to vary: ring=60..120:20, update=backward,parallel, start=flat:{10..30:5}, or values between semicolons."),
  SHARD("I/N", "Compute only the I-th of N shares, counted from 1."),
  RETRY_FAILED("", "Compute again the runs that are recorded as failed."),
  AGAINST("COLUMN", "The column for the horizontal axis of the figure, or density."),
  DIVIDE_X(
      "FORMULA", "Divide the horizontal axis by a formula in each result's L and P, like L^1.5."),
  DIVIDE_Y("FORMULA", "The same for the vertical axis."),
  QUANTITY(
      "NAMES",
      "Keep and draw only the rows of these quantities, such as variance or velocity,current.");

  private final String key = name().toLowerCase(Locale.ROOT).replace('_', '-');
  private final String placeholder;
  private final String help;
  private final String choices;

  Option(String placeholder, String help, String... choices) {
    this.placeholder = placeholder;
    this.help = help;
    this.choices = String.join(" ", choices);
  }

  /** Returns the option with this key, if there is one. */
  public static Optional<Option> withKey(String key) {
    return Arrays.stream(values()).filter(option -> option.key().equals(key)).findFirst();
  }

  /** Returns the options that say what is asked of a model, but for its times. */
  public static Set<Option> ofQuestions() {
    return EnumSet.range(END, TILT);
  }

  /** Returns the options that name a file of snapshots, and say how to read it. */
  public static Set<Option> ofData() {
    return EnumSet.range(DATA, DIGEST);
  }

  /** Returns whether the value is free text, even where it looks like a number or a list. */
  public boolean isText() {
    return this == LABEL || this == DATA || this == COLUMNS || this == DIGEST || this == IDS;
  }

  /** Returns the name without dashes in front, as in JSON and in error messages. */
  public String key() {
    return key;
  }

  public boolean isFlag() {
    return placeholder.isEmpty();
  }

  /** Returns whether the option bears on the answer, and not just on how it is reached or shown. */
  public boolean bearsOnAnswer() {
    return (compareTo(SAMPLES) <= 0 && this != SITE_COLUMN && this != RATE_COLUMN)
        || this == LABEL
        || this == SYNTAX
        || this == QUANTITY;
  }

  /** Returns the words that the value may be, if it is one of a few. */
  public List<String> choices() {
    return choices.isEmpty() ? List.of() : List.of(choices.split(" ", -1));
  }

  /** Returns an error about this option, which names the value and the remedy. */
  public InvalidInputException invalid(String problem) {
    return new InvalidInputException(key(), problem);
  }

  String placeholder() {
    return placeholder;
  }

  String help() {
    return help;
  }

  @Override
  public String toString() {
    return "--" + key();
  }
}
