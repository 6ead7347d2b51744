package org.tasep.recurrence;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.rows.LimbArithmetic;
import org.tasep.arithmetic.rows.RowKernels;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Numbers;
import org.tasep.process.Cost;
import org.tasep.process.LinearCombination;
import org.tasep.process.Offer;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;
import org.tasep.process.Term;
import org.tasep.process.Work;

/**
 * Evaluates combinations from tables of tails.
 *
 * <p>In discrete time one pass proves its tails. What is not proven is checked by a second, more
 * accurate pass: the Taylor steps of continuous time, and the subtractions of jams and gaps unless
 * a proof is asked for, since their worst case is far worse than the truth.
 */
public final class RecurrenceSolver {
  /** Only tunes: the bits that jams and gaps are expected to lose. */
  private static final int PAIR_BITS = 16;

  /** Only tunes: the bits that their radii are expected to lose. */
  private static final int RIGOROUS_PAIR_BITS = 100;

  /** Only tunes: unequal rates add at most so many bits a site, over at most so many sites. */
  private static final int MOST_RISE_BITS = 5;

  private static final int USUAL_WIDTH = 60;

  /** Only tunes: tails this far below the error allowed to them count with a bound alone. */
  private static final int UNREAD_BITS = 12;

  /** Only tunes: rows with a larger error than this are usually had from pairs of doubles. */
  private static final int LOG2_ERROR_OF_PAIRS = -59;

  private final ParticleSystem system;
  private final Work work;

  private final boolean farTails;

  /** An offer, with the size of the largest determinant that another method would need instead. */
  public record TableOffer(Offer offer, int particles) {}

  /** Takes whether each sum is one tail, whose error is then relative. */
  public RecurrenceSolver(ParticleSystem system, Work work, boolean farTails) {
    this.system = system;
    this.work = work;
    this.farTails = farTails;
  }

  /** Gets the kernels ready, while a question of about this size and error is being planned. */
  public void anticipate(BigFraction time, double log2Error) {
    double steps = time.doubleValue();
    double hops =
        Math.min(steps * system.fastestRate(), system.isRing() ? (double) system.holes() : steps);
    if (system.rule().discrete() && log2Error > LOG2_ERROR_OF_PAIRS) {
      RowKernels.PAIRS.expect(system.size() * steps * hops * 1e-9);
    }
  }

  /** Returns the error for a question that lies past the first lap of a ring. */
  public static LimitException lapped(BigFraction time) {
    return new LimitException(
        "on a ring the recurrence is right only until a particle has made as many hops as there are holes, and"
            + (time.signum() == 0 ? "" : " at time " + Numbers.format(time))
            + " that matters");
  }

  public static LimitException tooManyBits() {
    return new LimitException(
        "the recurrence would need over " + LimbArithmetic.MOST_BITS + " bits");
  }

  /** Returns why it cannot evaluate some sums, if that is known beforehand. */
  public Optional<RuntimeException> refusal(List<LinearCombination> sums) {
    List<Term> terms = LinearCombination.terms(sums);
    if (!system.rule().blocking() || terms.stream().anyMatch(Term.Joint.class::isInstance)) {
      return Optional.of(
          new InvalidInputException(
              "method",
              "'recurrence' gives what follows from the tails of single particles, and nothing for vicious walkers; use auto"));
    }
    if (isRigorous() && !system.rule().discrete()) {
      return Optional.of(
          new LimitException(
              "the steps of the recurrence in continuous time are checked, not proven"));
    }
    for (Term term : farTails && system.isRing() ? terms : List.<Term>of()) {
      if (term instanceof Term.Tails tail
          && tail.from().length == 1
          && tail.from()[0] > system.holes()) {
        Reach reach = new Reach(system, tail.time());
        if (tail.from()[0] > reach.least(tail.first())
            && tail.from()[0] <= reach.most(tail.first())) {
          return Optional.of(lapped(tail.time()));
        }
      }
    }
    return Optional.empty();
  }

  private boolean isRigorous() {
    return work.request().guarantee() != Guarantee.CHECKED;
  }

  /**
   * Offers to evaluate groups of sums. It leaves out those for which a lap of the ring matters.
   * There is no offer if that needs {@link #tooManyBits}.
   *
   * @param log2Term the error allowed to each tail in them
   */
  public Optional<TableOffer> offer(List<List<LinearCombination>> groups, double log2Term) {
    List<Term> terms = LinearCombination.terms(groups.stream().flatMap(List::stream).toList());
    if (terms.isEmpty()) {
      return Optional.of(
          new TableOffer(
              new Offer(Cost.NONE, sink -> new Groups(groups, 0, true, sink).start()), 0));
    }
    Demand demand = new Demand(system, terms, log2Unread(log2Term));
    boolean pairs = demand.readings().values().stream().anyMatch(reading -> reading.pairs);
    double bits =
        -log2Term
            + (!pairs ? 0 : (isRigorous() ? RIGOROUS_PAIR_BITS : PAIR_BITS) + lossToRates(demand));
    boolean proven = system.rule().discrete() && (isRigorous() || !pairs);
    Optional<Pass> first =
        proven ? Pass.proven(demand, bits) : Pass.estimated(demand, bits, farTails);
    return first
        .flatMap(pass -> proven ? first : pass.finer(bits, farTails))
        .map(
            last -> {
              Optional<Pass> rough = proven ? Optional.empty() : first;
              Cost cost = rough.map(Pass::cost).orElse(Cost.NONE).then(last.cost());
              return new TableOffer(
                  new Offer(
                      cost,
                      sink -> run(rough, last, log2Term, new Groups(groups, bits, proven, sink))),
                  demand.largestCone());
            });
  }

  /** Runs a pass that proves, or one that is checked against a rougher one. */
  private void run(Optional<Pass> rough, Pass last, double log2Term, Groups waiting) {
    Map<Term, Ball> earlier = Collections.synchronizedMap(new IdentityHashMap<>());
    rough.ifPresent(
        pass -> read(pass, false, log2Term, (time, values, lapped) -> earlier.putAll(values)));
    waiting.start();
    read(
        last,
        rough.isEmpty(),
        log2Term,
        (time, values, lapped) -> {
          if (rough.isPresent()) {
            values.replaceAll(
                (term, value) -> value.checkedBy(Objects.requireNonNull(earlier.get(term))));
          }
          waiting.add(time, values, lapped);
        });
  }

  private double log2Unread(double log2Term) {
    return farTails ? Log2.ZERO : log2Term - UNREAD_BITS;
  }

  /** Jams and gaps lose bits for each site at which q rises toward the front. This only guesses. */
  private double lossToRates(Demand demand) {
    double[] logs =
        IntStream.rangeClosed(demand.firstRow(), demand.lastRow())
            .mapToDouble(
                row ->
                    system.isCertain(row) || system.isStopped(row)
                        ? Double.NaN
                        : Log2.of(system.rule().pole(system.rate(row))))
            .filter(Double::isFinite)
            .toArray();
    double rise = 0;
    double least = Double.POSITIVE_INFINITY;
    for (double log : logs) {
      least = Math.min(least, log);
      rise = Math.max(rise, log - least);
    }
    long widest =
        demand.readings().values().stream()
            .flatMap(reading -> reading.terms.stream())
            .mapToLong(
                term ->
                    term instanceof Term.Gap gap
                        ? gap.width()
                        : term instanceof Term.Jam jam ? jam.length() / 8 : 0)
            .max()
            .orElse(0);
    return Math.min(rise, MOST_RISE_BITS) * (double) Math.min(widest, USUAL_WIDTH);
  }

  /** Takes the terms of one time, and whether a lap of the ring matters for them. */
  @FunctionalInterface
  private interface Reader {
    void take(BigFraction time, IdentityHashMap<Term, Ball> values, boolean lapped);
  }

  private void read(Pass pass, boolean rigorous, double log2Term, Reader target) {
    pass.sweep(
        work,
        log2Unread(log2Term),
        table -> {
          TableReader reader = new TableReader(table, rigorous, log2Term - 2);
          IdentityHashMap<Term, Ball> values = new IdentityHashMap<>();
          for (Term term : table.terms()) {
            Cancellation.check();
            values.put(term, term.match(reader));
          }
          target.take(
              table.time(), values, reader.log2Lapped() > (farTails ? Log2.ZERO : log2Term));
        });
  }
}
