package org.tasep.cli.question;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Observations;
import org.tasep.Question;
import org.tasep.cli.input.DataFile;
import org.tasep.cli.input.Fitted;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Ids;
import org.tasep.cli.options.Lists;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;
import org.tasep.model.Fault;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Syntax;
import org.tasep.model.Update;

/** A question about a file of snapshots: its likelihood, a fit, or a test. */
final class DataQuestion {
  private static final String RANKED = "aic-";

  /** The quantities whose "at" is a site or a gap, and no particle. */
  private static final Set<String> NOT_BY_PARTICLE =
      Set.of("occupation", "bond", "gaps", "hops-by-gap");

  private final Arguments arguments;
  private final Request request;
  private final DataFile file;
  private final Observations data;
  private final boolean anyUpdate;
  private final List<BigFraction> rates;
  private final Question question;

  /** Reads the file, and checks all of the input. */
  DataQuestion(Arguments arguments, Request request) {
    this.arguments = arguments;
    this.request = request;
    anyUpdate = arguments.command() == Command.FIT && arguments.is(Option.UPDATE, "any");
    Update update = anyUpdate ? Update.CONTINUOUS : Models.update(arguments);
    arguments.quantities();
    file = DataFile.read(arguments, Models.ringLength(arguments).orElse(0));
    data = file.observations();
    rates = arguments.command() == Command.FIT ? List.of() : rates();
    try {
      Optional<Fault> fault = data.fault(update);
      if (fault.isPresent() && arguments.command() != Command.TEST) {
        throw Option.DATA.invalid(fault.get() + "; " + remedy(fault.get()));
      }
      question =
          switch (arguments.command()) {
            case FIT -> anyUpdate ? data.fitAnyUpdate(groups()) : data.fit(update, groups());
            case TEST -> data.test(update, rates, level(), arguments.whole(Option.SEED).orElse(0));
            default -> data.likelihood(update, rates);
          };
    } catch (InvalidInputException problem) {
      throw located(problem);
    }
  }

  private InvalidInputException located(InvalidInputException problem) {
    String message = String.valueOf(problem.getMessage());
    return DataFile.located(
        arguments.text(Option.DATA).orElseThrow(),
        message.endsWith("continuous update") && problem.parameter().equals(Option.DATA.key())
            ? Option.DATA.invalid(
                message.substring(message.indexOf(' ') + 1, message.lastIndexOf(';'))
                    + "; give the length of a step with --step, or use --update continuous")
            : problem);
  }

  private String remedy(Fault fault) {
    boolean lengths = arguments.has(Option.CELL);
    String remedy =
        switch (fault.kind()) {
          case COUNT ->
              "keep only the times at which all particles are seen, or pass over the others with --every";
          case SHARED_SITE ->
              lengths
                  ? "use a smaller --cell, and on a ring more sites"
                  : "check --ring, and if positions are lengths give --cell";
          case BACKWARD ->
              "a larger --every or --cell hides small steps back, and motion toward lower positions must be mirrored";
          case OVERTAKING ->
              "check the ids and --ring, cut the data before this line, or give --unnamed";
          case FORBIDDEN, RATES -> "use a smaller --step, a larger --cell, or another --update";
        };
    return remedy + file.hints().stream().map(hint -> "; " + hint).collect(Collectors.joining());
  }

  private double level() {
    return arguments
        .text(Option.LEVEL)
        .map(text -> Numbers.parse(Option.LEVEL.key(), text).doubleValue())
        .orElse(Observations.USUAL_LEVEL);
  }

  private List<BigFraction> rates() {
    if (Models.drawsRates(arguments)) {
      throw Option.RATES.invalid(
          "drawn rates say nothing about data; give the numbers, or the JSON of a run as --particles");
    }
    return byParticle(
        Option.RATES,
        Lists.numbers(Option.RATES, arguments.required(Option.RATES, "0.5 or --rates 0.8x49,0.3")));
  }

  private List<Integer> groups() {
    if (!arguments.has(Option.GROUPS) || arguments.is(Option.GROUPS, "all")) {
      return arguments.has(Option.GROUPS) ? List.of(1) : List.of();
    }
    long[] numbers = Lists.wholes(Option.GROUPS, arguments.required(Option.GROUPS, "1,2,2"));
    if (numbers.length == 1 && data.ids().size() > 1) {
      throw Option.GROUPS.invalid(
          "one number for " + data.ids().size() + " particles; give one for each, or the word all");
    }
    return byParticle(
        Option.GROUPS,
        Arrays.stream(numbers)
            .mapToObj(n -> Lists.count(Option.GROUPS, Long.toString(n)))
            .toList());
  }

  /** Puts a list that follows --ids into the order of the particles. */
  private <T> List<T> byParticle(Option option, List<T> items) {
    if (!arguments.has(Option.IDS) || items.size() == 1) {
      return items;
    }
    List<String> ids = Ids.parse(arguments.required(Option.IDS, "a,b,c"));
    if (!new HashSet<>(ids).equals(new HashSet<>(data.ids())) || ids.size() != data.ids().size()) {
      throw Option.IDS.invalid(
          Words.quoted(Ids.abridged(ids))
              + " are not those of the data, "
              + Words.quoted(Ids.abridged(data.ids()))
              + "; name each once");
    }
    if (items.size() != ids.size()) {
      throw option.invalid(items.size() + " numbers for " + ids.size() + " ids; give one for each");
    }
    Map<String, T> byId = new HashMap<>();
    ids.forEach(id -> byId.put(id, items.get(byId.size())));
    return data.ids().stream().map(byId::get).toList();
  }

  Answer answer() {
    file.notes().forEach(request.listener()::note);
    noteOrder();
    try {
      if (arguments.has(Option.ESTIMATE)) {
        return new Answer(
            arguments,
            this::repeatable,
            Table.ofEstimates(question.estimate(request)),
            Answer.Extras.NONE);
      }
      List<Result> results = question.answer(request);
      Table table = table(results);
      Answer.Extras extras =
          new Answer.Extras(
              Optional::empty,
              arguments.command() == Command.FIT ? Optional.of(fitted(table)) : Optional.empty(),
              arguments.command() == Command.TEST
                  ? Optional.of(rejects(results.get(0)))
                  : Optional.empty());
      return new Answer(arguments, this::repeatable, table.only(arguments.quantities()), extras);
    } catch (InvalidInputException problem) {
      throw located(problem);
    }
  }

  private boolean rejects(Result pValue) {
    BigDecimal value = pValue.number().orElseThrow().value();
    if (value.signum() == 0) {
      file.hints().stream()
          .filter(hint -> !file.notes().contains(hint))
          .forEach(request.listener()::note);
    }
    return value.compareTo(BigDecimal.valueOf(level())) <= 0;
  }

  /** A user may well list rates in the order of the ids, which need not be that of the sites. */
  private void noteOrder() {
    boolean listed = rates.stream().distinct().count() > 1 || groups().size() > 1;
    List<String> sorted =
        data.ids().stream()
            .sorted(
                Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
            .toList();
    if (listed && !arguments.has(Option.IDS) && !sorted.equals(data.ids())) {
      request
          .listener()
          .note(
              (rates.isEmpty() ? Option.GROUPS : Option.RATES)
                  + " follows the order of the first sites, which is "
                  + Words.quoted(Ids.abridged(data.ids()))
                  + "; for another order give --ids");
    }
  }

  private Table table(List<Result> results) {
    List<Map<String, String>> rows = Table.ofResults(results, Syntax.PYTHON, Table.AT).rows();
    for (Map<String, String> row : rows) {
      row.remove(Table.FRACTION);
      if (row.containsKey(Table.AT) && !NOT_BY_PARTICLE.contains(row.get(Table.QUANTITY))) {
        row.put(Table.ID, data.ids().get(Integer.parseInt(row.get(Table.AT)) - 1));
      }
    }
    return Table.ofAnswers(rows);
  }

  private Fitted fitted(Table table) {
    List<String> found =
        table.only(List.of("rate")).rows().stream()
            .map(row -> row.getOrDefault(Table.VALUE, ""))
            .toList();
    String update =
        table.rows().stream()
            .map(row -> row.getOrDefault(Table.QUANTITY, ""))
            .filter(quantity -> quantity.startsWith(RANKED))
            .findFirst()
            .map(quantity -> quantity.substring(RANKED.length()))
            .orElseGet(this::update);
    return new Fitted(
        update,
        data.ids(),
        data.lastSites().stream().map(String::valueOf).toList(),
        found.size() == data.ids().size() ? found : List.of());
  }

  private String update() {
    return anyUpdate ? "any" : Models.update(arguments).name().toLowerCase(Locale.ROOT);
  }

  /** Lists are spelled out in the order of the particles, beside the ids that they belong to. */
  private Arguments repeatable() {
    Map<Option, String> values = new HashMap<>(arguments.as(arguments.command()).values());
    values.keySet().removeIf(option -> !option.bearsOnAnswer());
    values.put(Option.UPDATE, update());
    values.put(Option.DIGEST, file.digest());
    values.computeIfPresent(Option.IDS, (option, given) -> Ids.format(data.ids()));
    if (!rates.isEmpty()) {
      values.put(
          Option.RATES, rates.stream().map(Numbers::format).collect(Collectors.joining(",")));
    }
    if (groups().size() > 1) {
      values.put(
          Option.GROUPS, groups().stream().map(String::valueOf).collect(Collectors.joining(",")));
    }
    return new Arguments(arguments.command(), values);
  }
}
