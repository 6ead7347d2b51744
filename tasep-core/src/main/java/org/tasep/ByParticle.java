package org.tasep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.Estimate;
import org.tasep.model.Guarantee;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.observable.EachParticle;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Planned;
import org.tasep.process.Work;
import org.tasep.result.Row;

/** The questions about single particles, answered together. */
final class ByParticle implements Planned {
  private final SortedMap<Integer, Planned> parts = new TreeMap<>();

  /**
   * Plans one evaluation for all if they are observables of one timeline, and else one for each.
   */
  static Planned plan(SortedMap<Integer, Question> questions, Work work) {
    List<Question.Observed> observed =
        questions.values().stream().flatMap(question -> question.observed().stream()).toList();
    if (observed.size() < Math.max(2, questions.size())) {
      return new ByParticle(questions, work);
    }
    Question.Observed first = observed.get(0);
    Iterator<Integer> numbers = questions.keySet().iterator();
    List<EachParticle.Part> parts =
        observed.stream()
            .map(one -> new EachParticle.Part(numbers.next(), one.subject().apply(work.request())))
            .toList();
    ParticleSystem system = first.model().system();
    boolean alike =
        observed.stream()
                .allMatch(
                    one -> one.model().equals(first.model()) && one.times().equals(first.times()))
            && parts.stream()
                    .map(part -> part.observable().traits(system, work.request().cutoff()))
                    .distinct()
                    .count()
                == 1;
    // From a stationary start, only the question about one particle has its closed forms.
    return alike && (!system.isStationary() || work.request().guarantee() == Guarantee.SAMPLED)
        ? Planning.overTime(first.model(), first.times(), new EachParticle(parts), work)
        : new ByParticle(questions, work);
  }

  private ByParticle(SortedMap<Integer, Question> questions, Work work) {
    Request request = work.request();
    questions.forEach(
        (number, question) ->
            parts.put(
                number,
                question.plan(
                    new Work(
                        request.withListener(
                            new Relay(
                                request.listener(),
                                rows -> {},
                                note -> work.note(note + " (particle " + number + ")")))))));
  }

  @Override
  public List<Estimate> estimates() {
    return parts.values().stream().flatMap(part -> part.estimates().stream()).toList();
  }

  @Override
  public List<Result> rows() {
    List<Result> rows = new ArrayList<>();
    parts.forEach(
        (number, part) ->
            part.rows()
                .forEach(
                    row ->
                        rows.add(Row.relabelled(((Row) row).label().withParticle(number), row))));
    rows.sort(Comparator.comparing(row -> row.time().orElse(BigFraction.ZERO)));
    return rows;
  }
}
