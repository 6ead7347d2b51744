package org.tasep.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Quotient;
import org.tasep.arithmetic.SparsePolynomial;
import org.tasep.arithmetic.simd.KernelFamily;
import org.tasep.determinant.digits.FloatingDeterminant;
import org.tasep.determinant.exact.ExactDeterminant;
import org.tasep.determinant.table.RingTables;
import org.tasep.master.ContinuousMaster;
import org.tasep.master.DiscreteMaster;
import org.tasep.master.PoweredMaster;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.process.Accuracy;
import org.tasep.process.Answers;
import org.tasep.process.LinearCombination;
import org.tasep.process.Offer;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.QuerySolver;
import org.tasep.process.RowGroup;
import org.tasep.process.Solution;
import org.tasep.process.Work;
import org.tasep.recurrence.RecurrenceSolver;

/** The methods that may answer for a system, their offers, and the choice among them. */
public final class Methods {
  /**
   * Only tune: what planning determinants costs, and the least that they cost in all and for each
   * query.
   */
  private static final double PLANNING_SECONDS = 0.25;

  private static final double LEAST_SECONDS_PER_PRODUCT = 2e-7;
  private static final double LEAST_SECONDS_PER_PARTICLE = 1e-5;

  /** Only tunes: the least that a fraction costs, in units of P^4·T. */
  private static final double LEAST_SECONDS_PER_STEP = 1e-10;

  private final ParticleSystem system;
  private final Work work;

  /** The values of earlier rounds at one accuracy, which wider windows need again. */
  public static final class Memory<N> {
    private final Map<Query, N> values = new HashMap<>();
    private boolean proven = true;
  }

  /** A method that evaluates queries, as the solver for tails and that for points. */
  private record Candidate<N>(Method method, QuerySolver<N> tails, QuerySolver<N> points) {
    Candidate(Method method, QuerySolver<N> both) {
      this(method, both, both);
    }
  }

  public Methods(ParticleSystem system, Work work) {
    this.system = system;
    this.work = work;
  }

  /** Returns the ways to fractions, in discrete time, if the queries fit these bytes. */
  public List<Offer<Quotient>> fractions(List<LinearCombination> sums, double bytes) {
    return offers(
        List.of(
            new Candidate<>(Method.DETERMINANT, ExactDeterminant.fractions(system, work)),
            new Candidate<>(Method.MASTER, DiscreteMaster.fractions(system, work))),
        sums,
        bytes,
        new Memory<>());
  }

  /** Gets the kernels of fractions ready, while the plans for this time are being made. */
  public void anticipateFractions(BigFraction time) {
    KernelFamily.MODULAR.anticipate(
        LEAST_SECONDS_PER_STEP * Math.pow(system.size(), 4) * time.doubleValue());
  }

  /** Returns the ways to polynomials likewise. */
  public List<Offer<SparsePolynomial>> polynomials(
      List<LinearCombination> sums, boolean oneVariable, double bytes) {
    return offers(
        List.of(
            new Candidate<>(
                Method.DETERMINANT, ExactDeterminant.polynomials(system, oneVariable, work)),
            new Candidate<>(Method.MASTER, DiscreteMaster.polynomials(system, oneVariable, work))),
        sums,
        bytes,
        new Memory<>());
  }

  /** Returns the ways to balls, query by query. In discrete time, {@link #hasBalls} must hold. */
  public List<Offer<Ball>> balls(
      List<LinearCombination> sums, Accuracy accuracy, double bytes, Memory<Ball> memory) {
    boolean proven = work.request().guarantee() != Guarantee.CHECKED;
    List<Candidate<Ball>> candidates = new ArrayList<>();
    candidates.add(
        new Candidate<>(
            Method.DETERMINANT,
            new FloatingDeterminant(system, work, proven, accuracy.tails()),
            new FloatingDeterminant(system, work, proven, accuracy.points())));
    if (!system.rule().discrete()) {
      candidates.add(
          new Candidate<>(
              Method.MASTER,
              new ContinuousMaster(system, work, accuracy.tails()),
              new ContinuousMaster(system, work, accuracy.points())));
    }
    if (system.rule().blocking()) {
      // In discrete time the master equation that is asked for by name gives fractions.
      candidates.add(
          new Candidate<>(
              system.rule().discrete() ? Method.AUTO : Method.MASTER,
              new PoweredMaster(system, work, accuracy.tails()),
              new PoweredMaster(system, work, accuracy.points())));
    }
    return offers(candidates, sums, bytes, memory);
  }

  /**
   * The offer of the recurrence, which reads whole tables.
   *
   * @param rivalBytes the memory of more queries than a determinant could answer as quickly; 0 if
   *     it is not worth planning any
   */
  public record Tables(Offer<Ball> offer, double rivalBytes) {}

  /** Gets the recurrence ready for rows of about this error, while their plans are being made. */
  public void anticipateTables(BigFraction time, double log2Error) {
    new RecurrenceSolver(system, work).anticipate(time, log2Error);
  }

  public Tables tables(List<LinearCombination> sums, double log2Error, boolean farTails) {
    RecurrenceSolver.TableOffer made =
        new RecurrenceSolver(system, work).offer(sums, log2Error, farTails);
    double seconds = made.offer().cost().seconds();
    if (!work.affords(made.offer().cost())) {
      return new Tables(made.offer(), Double.POSITIVE_INFINITY);
    }
    boolean unrivalled =
        seconds < PLANNING_SECONDS + LEAST_SECONDS_PER_PRODUCT * Math.pow(made.particles(), 3);
    double queries = seconds / (LEAST_SECONDS_PER_PARTICLE * (2 + made.particles()));
    return new Tables(made.offer(), unrivalled ? 0 : queries * system.bytesPerQuery());
  }

  /** Returns whether tables of determinants may answer this request. */
  public boolean hasRingTables() {
    Method method = work.request().method();
    return work.request().guarantee() == Guarantee.CHECKED
        && (method == Method.AUTO || method == Method.DETERMINANT)
        && RingTables.serves(system);
  }

  /** Gets those tables ready for so many times that are past the first lap. */
  public void anticipateRingTables(int times) {
    if (hasRingTables()) {
      new RingTables(system, work).anticipate(times);
    }
  }

  /** Returns whether some of these combinations reach past the first lap of the ring. */
  public boolean laps(List<LinearCombination> sums) {
    return new RingTables(system, work).laps(LinearCombination.terms(sums));
  }

  /** Returns their offer for groups of rows, if they make one. */
  public Optional<Offer<Ball>> ringTables(List<RowGroup> groups, double log2RowError) {
    return new RingTables(system, work).offer(groups, log2RowError);
  }

  /** Returns the error for a time that the recurrence has left to other methods. */
  public static LimitException lapped(BigFraction time) {
    return RecurrenceSolver.lapped(time);
  }

  /**
   * Returns whether a method in floating point may answer. The discrete master equation is exact.
   */
  public boolean hasBalls(boolean tails) {
    return !system.rule().discrete()
        || (work.request().method() != Method.MASTER && (system.rule().blocking() || !tails));
  }

  private <N> List<Offer<N>> offers(
      List<Candidate<N>> candidates, List<LinearCombination> sums, double bytes, Memory<N> memory) {
    Expansion expansion;
    try {
      expansion = new Expansion(system, sums, bytes);
    } catch (LimitException tooMany) {
      return List.of(Offer.refused("the other methods", tooMany));
    }
    Map<Boolean, List<Query>> fresh =
        expansion.needed().stream()
            .filter(query -> !memory.values.containsKey(query))
            .collect(Collectors.partitioningBy(Query::tail));
    Method wanted = work.request().method();
    return candidates.stream()
        .filter(candidate -> candidate.method() == Method.DETERMINANT || !system.isStationary())
        .filter(
            candidate ->
                candidate.method() == wanted
                    || (wanted != Method.DETERMINANT && wanted != Method.MASTER))
        .map(
            candidate ->
                offer(
                    candidate,
                    expansion,
                    fresh.getOrDefault(true, List.of()),
                    fresh.getOrDefault(false, List.of()),
                    memory))
        .toList();
  }

  private <N> Offer<N> offer(
      Candidate<N> candidate,
      Expansion expansion,
      List<Query> tails,
      List<Query> points,
      Memory<N> memory) {
    String name = candidate.tails().name();
    if (candidate.method() == Method.DETERMINANT && !system.rule().blocking() && !tails.isEmpty()) {
      return Offer.refused(
          name,
          new InvalidInputException(
              "method",
              "'determinant' has no tails for vicious walkers; use master, auto or sample"));
    }
    return Offer.of(
        name,
        candidate.points().cost(points).then(candidate.tails().cost(tails)),
        () -> {
          evaluate(candidate.points(), points, memory);
          evaluate(candidate.tails(), tails, memory);
          return expansion.solution(candidate.tails().algebra(), memory.values, memory.proven);
        });
  }

  private static <N> void evaluate(QuerySolver<N> solver, List<Query> queries, Memory<N> memory) {
    if (!queries.isEmpty()) {
      Answers<N> answers = solver.evaluate(queries);
      for (int k = 0; k < queries.size(); k++) {
        memory.values.put(queries.get(k), answers.values().get(k));
      }
      memory.proven &= answers.proven();
    }
  }

  /** Returns the quickest offer within the limits, or else the one that is nearest to them. */
  public <N> Offer<N> cheapest(List<Offer<N>> offers) {
    for (Offer<N> offer : offers) {
      work.explain(
          offer
              .refusal()
              .map(reason -> offer.name() + " cannot answer: " + reason.getMessage())
              .orElseGet(() -> "estimate for " + offer.name() + ": " + offer.cost().duration()));
    }
    return Collections.min(
        offers,
        Comparator.comparing((Offer<N> offer) -> offer.refusal().isPresent())
            .thenComparing(offer -> !work.affords(offer.cost()))
            .thenComparingDouble(offer -> offer.cost().seconds()));
  }

  /**
   * Runs an offer, unless it is refused or past a limit.
   *
   * @param tails whether the question is about tails, which bears on the remedies
   */
  public <N> Solution<N> accept(Offer<N> offer, boolean tails) {
    if (offer.refusal().isPresent()) {
      throw offer.refusal().get();
    }
    List<Remedy> remedies = new ArrayList<>();
    Request request = work.request();
    if (request.method() != Method.AUTO) {
      remedies.add(Remedy.AUTO_METHOD);
    }
    if (request.isSymbolic()) {
      remedies.add(Remedy.SMALLER_SYSTEM);
    } else {
      if (request.guarantee() != Guarantee.CHECKED && hasBalls(tails)) {
        remedies.add(request.guarantee() == Guarantee.EXACT ? Remedy.CERTIFIED : Remedy.CHECKED);
      }
      remedies.add(Remedy.SAMPLE);
    }
    work.require(offer.cost(), offer.name(), remedies.toArray(new Remedy[0]));
    work.explain("using " + offer.name());
    return offer.solution().get();
  }
}
