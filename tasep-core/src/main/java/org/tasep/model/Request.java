package org.tasep.model;

import java.util.Collection;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What is to be promised about an answer, and what may be spent on it. Immutable.
 *
 * <p>The number of threads and the listener never change a result.
 */
public final class Request {
  private static final int USUAL_DIGITS = 15;
  private static final int MOST_DIGITS = 1000;
  private static final int MOST_THREADS = 1024;
  private static final long MOST_SAMPLES = 1_000_000_000_000L;
  private static final Listener SILENT = new Listener() {};

  private final Guarantee guarantee;
  private final Settings settings;

  /** Filled in before its request is made, and never changed afterwards. */
  private static final class Settings {
    boolean symbolic;
    boolean partial;
    long samples;
    long seed;
    int digits;
    double error;
    boolean fastest;
    Set<String> quantities = Set.of();
    Method method = Method.AUTO;
    double cutoff = 1e-15;
    int threads = Runtime.getRuntime().availableProcessors();
    double costLimit = 3600;
    Listener listener = SILENT;
  }

  private Request(Guarantee guarantee, Settings settings) {
    this.guarantee = guarantee;
    this.settings = settings;
  }

  /** Asks for digits on which two independent evaluations agree. */
  public static Request checked() {
    return new Request(Guarantee.CHECKED, new Settings());
  }

  /** Asks for digits with a proven error bound. */
  public static Request certified() {
    return new Request(Guarantee.CERTIFIED, new Settings());
  }

  /** Asks for fractions. A quantity that is irrational by nature is certified instead. */
  public static Request exact() {
    return new Request(Guarantee.EXACT, new Settings());
  }

  /** Asks for polynomials in the hopping probabilities. */
  public static Request symbolic() {
    return exact().with(copy -> copy.symbolic = true);
  }

  /** Asks for Monte Carlo estimates. A seed gives the same results on every machine. */
  public static Request sampled(long samples, long seed) {
    requireWithin("samples", samples, 2, MOST_SAMPLES);
    return new Request(Guarantee.SAMPLED, new Settings())
        .with(
            copy -> {
              copy.samples = samples;
              copy.seed = seed;
            });
  }

  /**
   * Asks for every row to within an absolute error, by checked digits or by sampling, whichever is
   * expected to be quicker. Each row says which it was. A sampled error is the half-width of a 99%
   * confidence interval.
   */
  public static Request fastest(double error, long seed) {
    return sampled(2, seed).withError(error).with(copy -> copy.fastest = true);
  }

  /**
   * Sets the absolute error that every row must meet. That then decides the digits, or the number
   * of samples, in place of what was set for those. It does not apply to the likelihood, fits and
   * tests.
   */
  public Request withError(double error) {
    if (!(error >= 1e-100 && error <= 1e100)) {
      throw new InvalidInputException(
          "within", error + " is out of range; give an error above 0, like 0.001");
    }
    return with(copy -> copy.error = error);
  }

  /**
   * Names the quantities that are wanted, such as "variance". Rows of others may then be left out,
   * and need not meet {@link #withError}. With no names all are wanted.
   */
  public Request withQuantities(Collection<String> names) {
    return with(copy -> copy.quantities = Set.copyOf(names));
  }

  /** Sets the number of significant digits, from 1 to 1000. The default is 15, and 6 for a fit. */
  public Request withDigits(int digits) {
    requireWithin("digits", digits, 1, MOST_DIGITS);
    return with(copy -> copy.digits = digits);
  }

  /** Sets the method. The default is {@link Method#AUTO}, and a sampled request ignores it. */
  public Request withMethod(Method method) {
    return with(copy -> copy.method = method);
  }

  /**
   * Sets the probability below which a distribution that is not exact may leave an outcome out. The
   * default is 1e-15, and 0 keeps every outcome.
   */
  public Request withCutoff(double cutoff) {
    if (!(cutoff >= 0 && cutoff < 1)) {
      throw new InvalidInputException(
          "cutoff", cutoff + " is out of range; give 0 or more, and less than 1");
    }
    return with(copy -> copy.cutoff = cutoff);
  }

  /** Sets the most threads to use. The default is one for each core. */
  public Request withThreads(int threads) {
    requireWithin("threads", threads, 1, MOST_THREADS);
    return with(copy -> copy.threads = threads);
  }

  /**
   * Sets the estimated cost, in seconds on one core, above which a stage of the work is refused
   * before it starts. The default is 3600, and infinity accepts any wait.
   */
  public Request withCostLimit(double seconds) {
    if (!(seconds > 0)) {
      throw new InvalidInputException(
          "cost-limit", seconds + " is not positive; give a number of seconds");
    }
    return with(copy -> copy.costLimit = seconds);
  }

  /**
   * Sets whether the times that are within the limits are computed although others are not. Their
   * rows reach {@link Listener#settled}, and the {@link LimitException} comes last. By default it
   * comes before any work, if it can be foreseen.
   */
  public Request withPartial(boolean partial) {
    return with(copy -> copy.partial = partial);
  }

  /** Sets who hears of progress and notes. */
  public Request withListener(Listener listener) {
    return with(copy -> copy.listener = listener);
  }

  /** Returns the weakest promise that will do. */
  public Guarantee guarantee() {
    return guarantee;
  }

  /** Returns whether polynomials are wanted. */
  public boolean isSymbolic() {
    return settings.symbolic;
  }

  /** Returns the number of runs to sample, or 0 if the request is not for sampling. */
  public long samples() {
    return settings.samples;
  }

  /** Returns the seed of the samples. */
  public long seed() {
    return settings.seed;
  }

  /** Returns the number of significant digits. */
  public int digits() {
    return digitsOr(USUAL_DIGITS);
  }

  /** Returns the number of significant digits if it has been set, or else this one. */
  public int digitsOr(int usual) {
    return settings.digits == 0 ? usual : settings.digits;
  }

  /** Returns the absolute error that every row must meet, if one has been set. */
  public OptionalDouble error() {
    return settings.error > 0 ? OptionalDouble.of(settings.error) : OptionalDouble.empty();
  }

  /** Returns whether checked digits compete with sampling. */
  public boolean isFastest() {
    return settings.fastest;
  }

  /** Returns the quantities that are named as wanted. */
  public Set<String> quantities() {
    return settings.quantities;
  }

  /** Returns whether the rows of a quantity are wanted. */
  public boolean wants(String quantity) {
    return settings.quantities.isEmpty() || settings.quantities.contains(quantity);
  }

  /** Returns the method. */
  public Method method() {
    return settings.method;
  }

  /** Returns the probability below which outcomes may be left out. */
  public double cutoff() {
    return settings.cutoff;
  }

  /** Returns the most threads to use. */
  public int threads() {
    return settings.threads;
  }

  /** Returns the largest estimated cost to accept, in seconds on one core. */
  public double costLimit() {
    return settings.costLimit;
  }

  /** Returns whether some times are computed although others are refused. */
  public boolean isPartial() {
    return settings.partial;
  }

  /** Returns who hears of progress and notes. */
  public Listener listener() {
    return settings.listener;
  }

  private Request with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.symbolic = settings.symbolic;
    copy.partial = settings.partial;
    copy.samples = settings.samples;
    copy.seed = settings.seed;
    copy.digits = settings.digits;
    copy.error = settings.error;
    copy.fastest = settings.fastest;
    copy.quantities = settings.quantities;
    copy.method = settings.method;
    copy.cutoff = settings.cutoff;
    copy.threads = settings.threads;
    copy.costLimit = settings.costLimit;
    copy.listener = settings.listener;
    change.accept(copy);
    return new Request(guarantee, copy);
  }

  private static void requireWithin(String parameter, long value, long least, long most) {
    if (value < least || value > most) {
      throw new InvalidInputException(
          parameter, value + " is out of range; give " + least + " to " + most);
    }
  }
}
