package org.tasep.cli.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.tasep.Tasep;
import org.tasep.cli.input.ParticleTable;
import org.tasep.cli.input.SavedRun;
import org.tasep.cli.input.TextFile;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Lists;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;
import org.tasep.model.Numbers;
import org.tasep.model.Update;

/** Builds the model that the options describe. */
public final class Models {
  private static final String UNIFORM = "uniform:";

  /** A drawn rate is one of this many steps from the lower end of its range to the upper. */
  private static final int UNIFORM_STEPS = 1_000_000;

  private Models() {}

  /** Replaces --particles by the options that its file stands for. */
  public static Arguments withFileRead(Arguments given) {
    Optional<String> name = given.text(Option.PARTICLES);
    if (name.isEmpty()) {
      return given;
    }
    String text = TextFile.read(Option.PARTICLES, name.get());
    Arguments rest = given.without(Option.PARTICLES);
    if (SavedRun.isOne(text)) {
      return SavedRun.merge(SavedRun.parse(name.get(), text), rest);
    }
    given.requireAtMostOne(Option.PARTICLES, Option.START);
    given.requireAtMostOne(Option.PARTICLES, Option.RATES);
    ParticleTable table = ParticleTable.parse(name.get(), text, update(given) != Update.CONTINUOUS);
    return rest.with(
            Option.START, Lists.format(table.sites().stream().map(String::valueOf).toList()))
        .with(Option.RATES, Lists.format(table.rates().stream().map(Numbers::format).toList()));
  }

  /** Returns whether the options call for random numbers. */
  public static boolean needsSeed(Arguments arguments) {
    return arguments.command() == Command.TRAJECTORY
        || arguments.command() == Command.REPORT
        || arguments.choice(Option.METHOD).equals(Optional.of("sample"))
        || drawsRates(arguments);
  }

  /** Builds the model. Any file must have been read, and any seed drawn. */
  public static Tasep build(Arguments arguments) {
    arguments.requireAtMostOne(Option.RING, Option.LINE);
    if (!arguments.has(Option.RING) && !arguments.has(Option.LINE)) {
      throw Option.RING.invalid("missing; give a lattice, as in --ring 100 or --line");
    }
    Tasep.Builder builder =
        arguments.has(Option.LINE)
            ? Tasep.onLine()
            : Tasep.onRing(arguments.whole(Option.RING).orElseThrow());
    builder.update(update(arguments));
    String start =
        arguments
            .required(Option.START, "0,1,5 or --start flat:50, or give --particles FILE")
            .strip();
    String shape = start.substring(0, start.indexOf(':') + 1);
    if (shape.equals("step:")) {
      builder.stepStart(Lists.count(Option.START, start.substring(shape.length())));
    } else if (shape.equals("flat:")) {
      builder.flatStart(Lists.count(Option.START, start.substring(shape.length())));
    } else if (!start.isEmpty() && Character.isLetter(start.charAt(0))) {
      throw Option.START.invalid(
          Words.quoted(start) + " is not known; give sites like 0,1,5, or step:P or flat:P");
    } else {
      builder.start(Lists.wholes(Option.START, start));
    }
    if (arguments.has(Option.SYMBOLIC) && !arguments.has(Option.RATES)) {
      return builder.build();
    }
    String rates = arguments.required(Option.RATES, "0.5 or --rates 0.8x49,0.3").strip();
    if (rates.equals("v")) {
      if (!arguments.has(Option.SYMBOLIC)) {
        throw Option.RATES.invalid("'v' is a variable; add --symbolic, or give numbers");
      }
      return builder.oneVariable().build();
    }
    return builder
        .rates(
            drawsRates(arguments)
                ? drawn(rates, builder, arguments.whole(Option.SEED).orElseThrow())
                : Lists.numbers(Option.RATES, rates))
        .build();
  }

  private static Update update(Arguments arguments) {
    return Update.valueOf(
        arguments.choice(Option.UPDATE).orElse("backward").toUpperCase(Locale.ROOT));
  }

  /** Returns whether some of the rates are to be drawn. */
  public static boolean drawsRates(Arguments arguments) {
    return arguments.text(Option.RATES).orElse("").contains(UNIFORM);
  }

  /**
   * Reads a list in which an item may be uniform:A:B, or uniform:A:BxN for N draws. Alone, the
   * first form draws every rate. The first draws of a seed do not depend on how many follow.
   */
  private static List<BigFraction> drawn(String text, Tasep.Builder builder, long seed) {
    SplitMix64 random = new SplitMix64(seed);
    List<BigFraction> rates = new ArrayList<>();
    String[] items = text.split(",", -1);
    for (String item : items) {
      if (!item.strip().startsWith(UNIFORM)) {
        rates.addAll(Lists.numbers(Option.RATES, item));
      } else {
        String[] ends = item.strip().substring(UNIFORM.length()).split(":", -1);
        BigFraction low = Numbers.parse(Option.RATES.key(), ends[0]);
        List<BigFraction> highs =
            ends.length == 2 ? Lists.numbers(Option.RATES, ends[1]) : List.of();
        if (highs.stream().distinct().count() != 1 || highs.get(0).subtract(low).signum() < 0) {
          throw Option.RATES.invalid(
              Words.quoted(item) + " is no range; write it like uniform:0.4:0.9");
        }
        // Both ends must be valid rates, whatever is drawn.
        builder.rates(List.of(low)).build();
        int particles = builder.rates(highs.subList(0, 1)).build().rates().size();
        BigFraction step = highs.get(0).subtract(low).divide(UNIFORM_STEPS);
        for (int left = items.length == 1 && !item.contains("x") ? particles : highs.size();
            left > 0;
            left--) {
          rates.add(
              low.add(step.multiply(Long.remainderUnsigned(random.nextLong(), UNIFORM_STEPS + 1))));
        }
      }
      if (rates.size() > Lists.LONGEST) {
        throw Option.RATES.invalid(
            Words.quoted(item) + " makes the list too long; give one rate for each particle");
      }
    }
    return rates;
  }
}
