package org.tasep.cli.report;

import static org.tasep.cli.plot.Markup.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Quantity;
import org.tasep.Tasep;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Lists;
import org.tasep.cli.options.Option;
import org.tasep.cli.plot.Caption;
import org.tasep.cli.plot.Chart;
import org.tasep.cli.plot.Figures;
import org.tasep.cli.plot.Painter;
import org.tasep.cli.plot.SpaceTime;
import org.tasep.cli.question.Answer;
import org.tasep.cli.question.Models;
import org.tasep.cli.question.Requests;
import org.tasep.cli.question.Table;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.Listener;
import org.tasep.model.Numbers;
import org.tasep.model.Update;

/** Asks a model the usual questions, and sets each figure above its guarantee and its command. */
public final class Report {
  /** Figures are narrower than for print, so that their text stays legible on a phone. */
  private static final double FIGURE_WIDTH = 306;

  /** Unless the user names a method, a figure with a stage dearer than this is sampled instead. */
  private static final double PATIENT_SECONDS = 20;

  private static final double SAMPLED_TURNS = 2e10;

  /** The figures that take time, in the order of the page. */
  private static final List<Command> DEAR_FIGURES =
      List.of(Command.VELOCITY, Command.GAPS, Command.MOMENTS, Command.DENSITY);

  /** The steps of a curve, if one time alone is given. */
  private static final int TIMES = 50;

  private static final int GAP_TIMES = 3;
  private static final int MOST_LISTED = 60;

  private final Arguments arguments;
  private final Optional<String> source;
  private final Listener listener;
  private final Tasep model;
  private final String particle;
  private final List<BigFraction> times;

  /**
   * Checks the options.
   *
   * @param source the name of the file that the particles came from
   */
  public Report(Arguments given, Optional<String> source, Listener listener) {
    this.model = Models.build(given);
    this.arguments = Models.withSizes(given, model);
    this.source = source;
    this.listener = listener;

    this.particle =
        arguments.text(Option.PARTICLE).orElse(Integer.toString(SpaceTime.slowest(model.rates())));
    this.times = model.over(arguments.required(Option.TIME, "100")).times();
    model.over(times).moments(Quantity.jam(Lists.count(Option.PARTICLE, particle)));
    Requests.of(arguments, listener);
  }

  /** Computes everything and returns the page. */
  public String page() {
    String title = arguments.text(Option.LABEL).orElse("TASEP with " + system());
    Arguments base = arguments.without(Option.OUTPUT, Option.LABEL, Option.PARTICLE);
    Arguments overTime = base.with(Option.TIME, timesToShow());
    String last = Numbers.format(Collections.max(times));
    List<String> sections = new ArrayList<>(List.of(modelSection()));
    sections.add(
        section(
            "Trajectory",
            "One random history. Where paths crowd together, particles queue.",
            base.as(Command.TRAJECTORY).with(Option.TIME, last)));
    sections.add(
        section(
            "Velocity",
            "The expected speed, averaged over the particles.",
            overTime.as(Command.VELOCITY)));
    if (model.ringLength().isPresent() || model.particles() > 1) {
      sections.add(
          section(
              "Mean gaps",
              "The empty sites ahead of each particle. In condensation, one gap takes nearly all of them.",
              base.as(Command.GAPS).with(Option.TIME, fewTimes(overTime))));
    }
    sections.add(
        section(
            "Jam",
            "The mean number of particles in the unbroken queue behind particle " + particle + ".",
            overTime
                .as(Command.MOMENTS)
                .with(Option.OF, "jam")
                .with(Option.PARTICLE, particle)
                .with(Option.QUANTITY, "mean")));
    sections.add(
        section(
            "Density",
            "The probability that each site is occupied.",
            overTime.as(Command.DENSITY)));
    sections.add(
        model.ringLength().isPresent()
            ? section(
                "Stationary state",
                "Where the ring ends up, whatever the order of the rates.",
                base.as(Command.STATIONARY).without(Option.TIME, Option.METHOD, Option.SAMPLES))
            : "<section>\n<h2>Stationary state</h2>\n<p>A line has none.</p>\n</section>");
    return template().formatted(escape(title), String.join("\n", sections));
  }

  private String system() {
    return Caption.of(Answer.repeatable(arguments, model)).withRates("").text();
  }

  private static String template() {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("page.html"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /** Returns the times given, or for one time alone about fifty up to it. */
  private String timesToShow() {
    BigFraction end = times.get(0);
    if (times.size() > 1 || end.signum() == 0) {
      return arguments.required(Option.TIME, "100");
    }
    BigFraction step =
        model.update() == Update.CONTINUOUS
            ? end.divide(TIMES)
            : BigFraction.of((end.longValue() + TIMES - 1) / TIMES);
    boolean reachesEnd = end.divide(step).getDenominator().equals(BigInteger.ONE);
    return "0.."
        + Numbers.format(end)
        + ":"
        + Numbers.format(step)
        + (reachesEnd ? "" : "," + Numbers.format(end));
  }

  /** Returns a few of the times, evenly spread up to the last, so that each can have a curve. */
  private String fewTimes(Arguments overTime) {
    List<BigFraction> all =
        model.over(overTime.required(Option.TIME, "100")).times().stream().sorted().toList();
    return IntStream.rangeClosed(1, GAP_TIMES)
        .mapToObj(k -> Numbers.format(all.get(k * (all.size() - 1) / GAP_TIMES)))
        .distinct()
        .collect(Collectors.joining(","));
  }

  private String modelSection() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("System", system());
    source.ifPresent(name -> facts.put("Read from", name));
    facts.put(
        "Start sites",
        model.hasStationaryStart()
            ? "the steady state, with particle 1 on site 0"
            : listed(model.start().stream().map(String::valueOf).toList()));
    facts.put("Rates", listed(model.rates().stream().map(Numbers::format).toList()));
    return "<section>\n<h2>Model</h2>\n" + definitions(facts) + "</section>";
  }

  private static String listed(List<String> items) {
    return String.join(", ", items.subList(0, Math.min(MOST_LISTED, items.size())))
        + (items.size() > MOST_LISTED ? ", \u2026" : "");
  }

  private static String definitions(Map<String, String> facts) {
    StringBuilder list = new StringBuilder("<dl>\n");
    facts.forEach(
        (name, value) ->
            list.append("<dt>")
                .append(escape(name))
                .append("</dt><dd>")
                .append(escape(value))
                .append("</dd>\n"));
    return list + "</dl>\n";
  }

  private String section(String heading, String lead, Arguments question) {
    Answer answer = answer(question);
    Chart untitled = Figures.of(answer.forFigure(), answer.arguments()).withSubtitle("");
    Map<String, String> facts = new LinkedHashMap<>();
    if (question.command() == Command.STATIONARY) {
      answer.table().rows().stream()
          .filter(row -> !row.containsKey(Table.AT))
          .forEach(
              row ->
                  facts.put(
                      row.getOrDefault(Table.QUANTITY, "").replace('-', ' '),
                      row.getOrDefault(Table.VALUE, "")));
    }
    Arguments shown = answer.arguments().without(Option.THREADS, Option.VERBOSE);
    String command =
        (Models.needsSeed(shown) ? shown : shown.without(Option.SEED))
            .with(Option.PLOT, question.command().word() + ".svg")
            .commandLine();
    return "<section>\n<h2>"
        + heading
        + "</h2>\n<p>"
        + escape(lead)
        + "</p>\n"
        + (facts.isEmpty() ? "" : definitions(facts))
        + "<figure>\n"
        + new String(Painter.render(untitled, "svg", FIGURE_WIDTH), StandardCharsets.UTF_8)
        + "<figcaption>\n<p>"
        + guarantee(answer)
        + "</p>\n<pre><code>"
        + escape(command).replaceAll("--[a-z-]++( [^ -][^ ]{0,20}+(?= |$))?", "<span>$0</span>")
        + "</code></pre>\n</figcaption>\n</figure>\n</section>";
  }

  private Answer answer(Arguments question) {
    int place = DEAR_FIGURES.indexOf(question.command());
    return answer(
        question,
        new SectionListener(
            listener, place < 0 ? 1 : DEAR_FIGURES.size() - place, System.nanoTime()));
  }

  private Answer answer(Arguments question, Listener listener) {
    boolean insists =
        Stream.of(Option.METHOD, Option.EXACT, Option.CERTIFIED, Option.ACCEPT_LONG_RUN)
            .anyMatch(question::has);
    if (insists
        || question.command() == Command.STATIONARY
        || question.command() == Command.TRAJECTORY) {
      return Answer.prepare(question, listener).get();
    }
    try {
      return Answer.prepare(
              question, Requests.of(question, listener).withCostLimit(PATIENT_SECONDS))
          .get();
    } catch (LimitException slow) {
      listener.note(
          "the figure of "
              + question.command().word()
              + " is sampled to save time; --method auto insists on digits");
      double turns =
          model.particles()
              * (1 + Collections.max(times).doubleValue())
              * (model.update() == Update.CONTINUOUS ? 20 : 1);
      long samples =
          (long)
              Math.pow(10, Math.max(2, Math.min(5, Math.floor(Math.log10(SAMPLED_TURNS / turns)))));
      return Answer.prepare(
              question.with(Option.METHOD, "sample").with(Option.SAMPLES, Long.toString(samples)),
              listener)
          .get();
    }
  }

  private static String guarantee(Answer answer) {
    Guarantee weakest =
        answer.table().rows().stream()
            .map(
                row ->
                    Guarantee.valueOf(
                        row.getOrDefault(Table.GUARANTEE, "").toUpperCase(Locale.ROOT)))
            .min(Comparator.naturalOrder())
            .orElse(Guarantee.SAMPLED);
    String meaning =
        switch (weakest) {
          case EXACT -> "Every value is a fraction in lowest terms.";
          case CERTIFIED -> "The truth is proven to lie within the error of each value.";
          case CHECKED -> "Two independent evaluations agree on every digit.";
          case SAMPLED ->
              answer.arguments().command() == Command.TRAJECTORY
                  ? "This is one random run, which its seed repeats."
                  : "Errors cover 99% confidence intervals.";
        };
    return "<strong>Guarantee: "
        + weakest.name().toLowerCase(Locale.ROOT)
        + ".</strong> "
        + meaning;
  }
}
