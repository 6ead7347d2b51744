package org.tasep.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.likelihood.Move;
import org.tasep.likelihood.Moves;
import org.tasep.model.Fault;
import org.tasep.model.Fault.Kind;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Numbers;
import org.tasep.model.Update;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Rule;

/** Runs with the ids of their particles, and what each update makes of them. */
public record Data(Runs runs, List<String> ids) {
  /** The updates under which particles wait for each other. */
  public static final List<Update> UPDATES =
      List.of(Update.BACKWARD, Update.PARALLEL, Update.CONTINUOUS);

  /** Only tunes: chance misses so many moves of two hops once in 10⁸ times or less. */
  private static final double MISSING_DOUBLE_HOPS = 20;

  static String name(Update update) {
    return update.name().toLowerCase(Locale.ROOT);
  }

  Moves moves() {
    return runs.moves();
  }

  /** Returns what is wrong with the times under an update, if anything. */
  public Optional<String> timeProblem(Update update) {
    if (update == Update.CONTINUOUS && runs.fault().isEmpty() && isEventLog()) {
      return Optional.of(
          "no two snapshots are more than one hop apart, so they seem to be taken at the hops, but their times must not depend on what happens");
    }
    return runs.first(
            move ->
                Rule.of(update).discrete() && move.time().getDenominator().abs().bitLength() > 1)
        .map(
            found ->
                found.place()
                    + ": the snapshot comes "
                    + Numbers.format(found.move().time())
                    + " after the one before, but the "
                    + name(update)
                    + " update goes in whole steps");
  }

  /** Were the times blind to the hops, about (moves of one hop)²/(2·moves) would have two. */
  private boolean isEventLog() {
    List<Move> moves = moves().list();
    if (moves.stream().anyMatch(move -> Arrays.stream(move.hops()).sum() > 1)) {
      return false;
    }
    double single =
        (double) moves.stream().filter(move -> Arrays.stream(move.hops()).sum() == 1).count();
    return single * single / (2.0 * moves.size()) > MISSING_DOUBLE_HOPS
        && moves.stream().map(Move::time).distinct().count() > 2;
  }

  /** Returns what no rates allow under an update. */
  public Optional<Fault> fault(Update update) {
    return runs.fault().or(() -> fault(update, moves().genericSystem(Rule.of(update))));
  }

  /** Returns what these rates, one for each particle, do not allow. */
  public Optional<Fault> fault(Update update, BigFraction[] rates) {
    return fault(update)
        .or(
            () ->
                fault(update, moves().system(Rule.of(update), rates))
                    .map(
                        fault ->
                            new Fault(
                                Kind.RATES, fault.place(), fault.cause() + " at these rates")));
  }

  private Optional<Fault> fault(Update update, ParticleSystem system) {
    Optional<String> problem = timeProblem(update);
    if (problem.isPresent()) {
      throw new InvalidInputException(
          "data",
          problem.get()
              + (update == Update.CONTINUOUS
                  ? "; take snapshots at fixed times"
                  : "; give the length of a step, or use the continuous update"));
    }
    return runs.fault(system, name(update));
  }

  static void requireNo(Optional<Fault> fault) {
    if (fault.isPresent()) {
      throw new InvalidInputException("data", fault.get().toString());
    }
  }
}
