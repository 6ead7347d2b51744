package org.tasep.cli.plot;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.UsageException;
import org.tasep.cli.plot.Chart.Series;
import org.tasep.cli.plot.Chart.Style;

/** Draws the figures of some saved runs on one pair of axes, each scaled by its own L and P. */
public final class Overlay {
  private Overlay() {}

  /** The figure of one run, with its options and the name of its file. */
  public record Layer(String file, Arguments question, Chart chart) {}

  public static Chart of(List<Layer> layers, Arguments arguments) {
    Chart first = layers.get(0).chart;
    if (layers.size() == 1 && !arguments.has(Option.DIVIDE_X) && !arguments.has(Option.DIVIDE_Y)) {
      return first;
    }
    Caption common =
        layers.stream()
            .map(layer -> Caption.of(layer.question))
            .reduce(Caption::shared)
            .orElseThrow();
    List<String> names = layers.stream().map(layer -> name(layer, layers, common)).toList();
    boolean distinct = new HashSet<>(names).size() == names.size();
    List<Series> series = new ArrayList<>();
    for (int k = 0; k < layers.size(); k++) {
      Layer layer = layers.get(k);
      requireAlike(layer, layers.get(0));
      Caption model = Caption.of(layer.question);
      double byX = model.divisor(arguments, Option.DIVIDE_X);
      double byY = model.divisor(arguments, Option.DIVIDE_Y);
      // The levels of several runs would hide their curves.
      List<Series> own =
          layer.chart.series().stream()
              .filter(one -> layers.size() == 1 || one.style() != Style.LEVEL)
              .toList();
      for (Series one : own) {
        String name =
            Stream.of(distinct ? names.get(k) : layer.file, own.size() > 1 ? one.name() : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        series.add(
            new Series(
                name,
                one.style() == Style.BARS ? Style.CURVE : one.style(),
                one.points().stream()
                    .map(point -> first.scales().divided(point, byX, byY))
                    .toList()));
      }
    }
    return new Chart(
        shared(layers, Chart::title),
        common.text(),
        Scales.divided(shared(layers, Chart::xLabel), arguments, Option.DIVIDE_X),
        Scales.divided(shared(layers, Chart::yLabel), arguments, Option.DIVIDE_Y),
        first.scales(),
        series,
        Optional.empty());
  }

  private static void requireAlike(Layer layer, Layer first) {
    if (layer.chart.heat().isPresent() || layer.question.command() == Command.TRAJECTORY) {
      throw new UsageException(
          FileNames.quoted(layer.file)
              + " is drawn as a map, which cannot share its axes or be scaled; ask for at most six times");
    }
    if (layer.question.command() != first.question.command()
        || !layer.question.text(Option.OF).equals(first.question.text(Option.OF))
        || !layer.question.text(Option.QUANTITY).equals(first.question.text(Option.QUANTITY))
        || layer.question.hasAllParticles() != first.question.hasAllParticles()
        || !layer.chart.scales().equals(first.chart.scales())) {
      throw new UsageException(
          FileNames.quoted(layer.file)
              + " answers another question than "
              + FileNames.quoted(first.file)
              + "; give results of one kind, or pick one with --quantity");
    }
  }

  /** A layer is named by its label, or by what sets it apart. */
  private static String name(Layer layer, List<Layer> all, Caption common) {
    List<String> parts = new ArrayList<>(Caption.of(layer.question).beyond(common));
    boolean oneTime = layer.question.text(Option.TIME).orElse("").matches("[\\d/]++(\\.\\d++)?");
    for (Option option :
        parts.isEmpty()
            ? List.of(Option.TIME, Option.PARTICLE, Option.HOPS, Option.METHOD, Option.SEED)
            : oneTime ? List.of(Option.TIME) : List.<Option>of()) {
      if (all.stream().map(other -> other.question.text(option)).distinct().count() > 1) {
        layer.question.text(option).ifPresent(text -> parts.add(option.key() + " " + text));
      }
    }
    return all.size() == 1
        ? ""
        : layer
            .question
            .text(Option.LABEL)
            .orElse(parts.isEmpty() ? layer.file : String.join(", ", parts));
  }

  /** Returns the words with which a text of all layers begins. */
  private static String shared(List<Layer> layers, Function<Chart, String> text) {
    List<String> words = List.of(text.apply(layers.get(0).chart).split(" ", -1));
    for (int count = words.size(); count > 1; count--) {
      String start = String.join(" ", words.subList(0, count));
      if (layers.stream()
          .allMatch(layer -> (text.apply(layer.chart) + " ").startsWith(start + " "))) {
        return start.replaceFirst(" (at time|of particle|through bond)$", "");
      }
    }
    return words.get(0);
  }
}
