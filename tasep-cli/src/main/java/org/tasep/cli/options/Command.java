package org.tasep.cli.options;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Every command, with its help and an example. */
public enum Command {
  PROBABILITY(
      "The probability of given sites or hops.",
      "--ring 5 --start 0,1,2 --rates 1/2,1/3,1/4 --time 4 --end 0,1,2 --current 1 --exact"),
  TAIL(
      "The probability of at least so many hops or crossings.",
      "--ring 100 --start flat:50 --rates 0.8x49,0.3 --time 1000 --particle 1 --hops 350"),
  DISTRIBUTION(
      "The law of hops, current, gap, jam, passage or configuration.",
      "--of jam --particle 10 --ring 30 --start flat:10 --rates 0.8x9,0.3 --time 40 --plot jam.svg"),
  MOMENTS(
      "The mean, variance and skewness of hops, current, gap, jam or passage.",
      "--of current --ring 20 --start step:10 --rates 0.5 --time 10..50:10"),
  COVARIANCE(
      "The covariance and the correlation of two particles' hops, at one time or two.",
      "--ring 12 --start flat:4 --rates 0.8x3,0.4 --particle 1 --other 3 --earlier 10 --time 10..30:10"),
  VELOCITY("The expected speed.", "--ring 12 --start step:4 --rates 0.9,0.7,0.5,0.3 --time 0..30"),
  DENSITY(
      "The probability that each site is occupied.",
      "--line --start step:8 --rates 1 --update continuous --time 5"),
  GAPS("The mean gap of every particle.", "--line --start flat:40 --rates 0.8x39,0.3 --time 100"),
  STATIONARY(
      "The stationary velocity, current and gaps, and the critical density.",
      "--ring 1000 --start flat:100 --rates uniform:0.4:0.9 --seed 1"),
  CUMULANTS(
      "The long-time cumulants of all hops on a ring, and the diffusion of one particle.",
      "--order 4 --ring 100 --start flat:30 --rates 0.8x29,0.3"),
  LARGE_DEVIATIONS(
      "The growth rate and the rate function of all hops on a ring.",
      "--tilt=-0.2..0.2:0.01 --ring 30 --start flat:10 --rates 0.8x9,0.3 --plot rate.svg"),
  RELAXATION(
      "How fast a ring forgets its start: the slowest modes, and the relaxation time.",
      "--of density --modes 5 --ring 100 --start flat:30 --rates 0.8x29,0.3 --plot modes.svg"),
  LIKELIHOOD(
      "The log-likelihood of observed snapshots, and its derivative by each rate.",
      "--data snapshots.csv --ring 30 --rates 0.6"),
  FIT(
      "The rates that observed snapshots suggest, with their intervals.",
      "--data snapshots.csv --ring 30 --update any --plot rates.svg"),
  TEST(
      "Whether snapshots, such as a simulator's, are those of a model.",
      "--data snapshots.csv --ring 30 --rates 0.6"),
  TRAJECTORY(
      "Sampled histories, which also serve as --data.",
      "--ring 60 --start flat:20 --rates 0.8x19,0.3 --time 100 --seed 1 --plot history.png"),
  REPORT(
      "One HTML page on a model.",
      "--ring 18 --start flat:6 --rates 0.8x5,0.3 --time 30 --output report.html"),
  REPEAT(
      "Repeat a run from its JSON output. Options given here replace those in the file.",
      "run.json --digits 30"),
  PLOT(
      "Draw the JSON output of one run or several, or a sweep, and compute nothing.",
      "run.json --log --plot run.svg"),
  SWEEP(
      "Ask a question for every combination of some options. The same command resumes.",
      "--vary ring=12..20:4 --vary seed=1..5 --output runs.jsonl -- velocity --start flat:4 --rates uniform:0.4:0.9 --time 20"),
  SUMMARY("The mean and standard error over the seeds of a sweep.", "runs.jsonl --plot mean.svg"),
  COMPLETION("Print a completion script for bash or zsh.", "> tasep-completion.bash");

  /** What a command does, which decides the options that it shares with others. */
  private enum Kind {
    /** Rows about one model, with a promise. */
    ANSWER,
    /** Rows about one model, with none. */
    HISTORY,
    /** Rows about a file of snapshots. */
    DATA,
    PAGE,
    /** The answer of a saved run, again. */
    REPETITION,
    /** It takes files or another command, and no model. */
    TOOL
  }

  private final String help;
  private final String example;

  Command(String help, String example) {
    this.help = help;
    this.example = example;
  }

  /** Returns the command with this word, if there is one. */
  public static Optional<Command> withWord(String word) {
    return Arrays.stream(values())
        .filter(command -> command.word().equalsIgnoreCase(word))
        .findFirst();
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private Kind kind() {
    return switch (this) {
      case PROBABILITY,
          TAIL,
          DISTRIBUTION,
          MOMENTS,
          COVARIANCE,
          VELOCITY,
          DENSITY,
          GAPS,
          STATIONARY,
          CUMULANTS,
          LARGE_DEVIATIONS,
          RELAXATION ->
          Kind.ANSWER;
      case LIKELIHOOD, FIT, TEST -> Kind.DATA;
      case TRAJECTORY -> Kind.HISTORY;
      case REPORT -> Kind.PAGE;
      case REPEAT -> Kind.REPETITION;
      case PLOT, SWEEP, SUMMARY, COMPLETION -> Kind.TOOL;
    };
  }

  /** Returns whether the command answers with rows about one model. */
  public boolean isQuestion() {
    return kind() == Kind.ANSWER || kind() == Kind.HISTORY || takesData();
  }

  /** Returns whether the command is about a file of snapshots. */
  public boolean takesData() {
    return kind() == Kind.DATA;
  }

  /** Returns whether the command takes words that are no options: files, or a question. */
  boolean takesWords() {
    return this == SWEEP || this == SUMMARY || this == REPEAT || this == PLOT;
  }

  /** Returns the options that the command takes. */
  public Set<Option> options() {
    Set<Option> options = ownOptions();
    if (takesData() || this == REPEAT) {
      options.addAll(EnumSet.range(Option.DATA, Option.IDS));
      options.addAll(
          EnumSet.of(
              Option.RING,
              Option.LINE,
              Option.UPDATE,
              Option.THREADS,
              Option.ACCEPT_LONG_RUN,
              Option.ESTIMATE));
      options.addAll(EnumSet.range(Option.VERBOSE, Option.LABEL));
    }
    if (kind() != Kind.TOOL && !takesData()) {
      options.addAll(EnumSet.range(Option.RING, Option.TIME));
    }
    if (kind() == Kind.ANSWER || kind() == Kind.REPETITION) {
      options.addAll(EnumSet.range(Option.EXACT, Option.SYNTAX));
    }
    if (!quantities().isEmpty() || this == REPEAT) {
      options.add(Option.QUANTITY);
    }
    return options;
  }

  /** Returns the quantities among which --quantity picks. */
  public List<String> quantities() {
    return switch (this) {
      case MOMENTS -> List.of("mean", "variance", "skewness");
      case STATIONARY ->
          List.of("velocity", "current", "large-ring-velocity", "critical-density", "mean-gap");
      case CUMULANTS -> List.of("cumulant", "diffusion");
      case LARGE_DEVIATIONS -> List.of("growth", "hop-rate", "rate-function");
      case COVARIANCE -> List.of("covariance", "correlation");
      case RELAXATION -> List.of("decay-rate", "frequency", "relaxation-time");
      case LIKELIHOOD -> List.of("log-likelihood", "score");
      case FIT ->
          List.of(
              "rate",
              "standard-error",
              "low",
              "high",
              "hops-per-time",
              "log-likelihood",
              "aic",
              "p-value");
      default -> List.of();
    };
  }

  private Set<Option> ownOptions() {
    return switch (this) {
      case PROBABILITY -> EnumSet.of(Option.END, Option.HOPS, Option.CURRENT, Option.BOND);
      case TAIL ->
          EnumSet.of(
              Option.HOPS,
              Option.PARTICLE,
              Option.CURRENT,
              Option.BOND,
              Option.OTHER,
              Option.OTHER_HOPS,
              Option.EARLIER,
              Option.SINCE);
      case DISTRIBUTION, MOMENTS ->
          EnumSet.of(
              Option.HOPS, Option.PARTICLE, Option.CURRENT, Option.BOND, Option.OF, Option.SINCE);
      case COVARIANCE -> EnumSet.of(Option.PARTICLE, Option.OTHER, Option.EARLIER);
      case VELOCITY -> EnumSet.of(Option.PARTICLE);
      case TRAJECTORY ->
          EnumSet.of(
              Option.THREADS,
              Option.FORMAT,
              Option.OUTPUT,
              Option.PLOT,
              Option.LABEL,
              Option.RUNS,
              Option.LAPS);
      case LIKELIHOOD ->
          EnumSet.of(
              Option.RATES, Option.PARTICLES, Option.RATE_COLUMN, Option.CERTIFIED, Option.DIGITS);
      case FIT -> EnumSet.of(Option.GROUPS, Option.DIGITS);
      case TEST ->
          EnumSet.of(Option.RATES, Option.PARTICLES, Option.RATE_COLUMN, Option.LEVEL, Option.SEED);
      case REPORT ->
          EnumSet.of(
              Option.PARTICLE,
              Option.EXACT,
              Option.CERTIFIED,
              Option.DIGITS,
              Option.METHOD,
              Option.SAMPLES,
              Option.THREADS,
              Option.ACCEPT_LONG_RUN,
              Option.VERBOSE,
              Option.OUTPUT,
              Option.LABEL);
      case RELAXATION -> EnumSet.of(Option.OF, Option.MODES);
      case CUMULANTS -> EnumSet.of(Option.ORDER);
      case LARGE_DEVIATIONS -> EnumSet.of(Option.TILT);
      case REPEAT -> Option.ofQuestions();
      case PLOT ->
          EnumSet.of(
              Option.PLOT,
              Option.OUTPUT,
              Option.LOG,
              Option.LOG_LOG,
              Option.LABEL,
              Option.AGAINST,
              Option.DIVIDE_X,
              Option.DIVIDE_Y,
              Option.QUANTITY);
      case SWEEP ->
          EnumSet.of(Option.VARY, Option.SHARD, Option.RETRY_FAILED, Option.OUTPUT, Option.THREADS);
      case SUMMARY ->
          EnumSet.of(
              Option.FORMAT,
              Option.OUTPUT,
              Option.PLOT,
              Option.LOG,
              Option.LOG_LOG,
              Option.LABEL,
              Option.AGAINST,
              Option.DIVIDE_X,
              Option.DIVIDE_Y,
              Option.QUANTITY);
      case DENSITY, GAPS, STATIONARY, COMPLETION -> EnumSet.noneOf(Option.class);
    };
  }

  String help() {
    return help;
  }

  /** Returns a whole command line that shows the command at work. */
  public String example() {
    return "tasep " + word() + " " + example;
  }
}
