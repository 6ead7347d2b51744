package org.tasep.cli.question;

import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Tasep;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Lists;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Origin;
import org.tasep.cli.options.Words;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Numbers;
import org.tasep.model.Update;

/** Builds the model that the options describe. */
public final class Models {
  /** What a root looks like once it is rounded, even if its last few digits are 0. */
  private static final Pattern LONG_DECIMAL = Pattern.compile("(\\d\\.?){7}");

  private Models() {}

  /** Returns whether the options call for random numbers. */
  public static boolean needsSeed(Arguments arguments) {
    return arguments.command() == Command.TRAJECTORY
        || arguments.command() == Command.REPORT
        || arguments.is(Option.METHOD, "sample")
        || arguments.is(Option.METHOD, "fastest")
        || drawsRates(arguments)
        || drawsStart(arguments);
  }

  /** Returns the options with a seed drawn, if they need one and have none. */
  public static Arguments seeded(Arguments arguments) {
    return needsSeed(arguments) && !arguments.has(Option.SEED)
        ? arguments.with(
            Option.SEED, Integer.toString(new SplittableRandom().nextInt(1_000_000_000)))
        : arguments;
  }

  /** Builds the model. Any file must have been read, and any seed drawn. */
  public static Tasep build(Arguments arguments) {
    try {
      return unlocated(arguments);
    } catch (InvalidInputException error) {
      throw located(arguments, error);
    }
  }

  /** Finds the line of a file that an error is about, by trying each particle alone. */
  private static RuntimeException located(Arguments arguments, InvalidInputException error) {
    Option option = error.parameter().equals(Option.START.key()) ? Option.START : Option.RATES;
    Origin origin = arguments.origins().get(option);
    Origin sites = arguments.origins().get(Option.START);
    if (!error.parameter().equals(option.key()) || origin == null) {
      return sites != null && String.valueOf(error.getMessage()).contains(" rates for ")
          ? Option.RATES.invalid(
              Words.quoted(arguments.text(Option.RATES).orElse(""))
                  + " does not fit the "
                  + sites.lines().length
                  + " particles of "
                  + FileNames.quoted(sites.file())
                  + "; give one rate for each, or one for all")
          : error;
    }
    List<BigFraction> items = Lists.numbers(option, arguments.text(option).orElseThrow());
    Arguments lone = arguments.with(Option.START, "0").with(Option.RATES, "0");
    for (int item = 0; item < items.size(); item++) {
      try {
        unlocated(lone.with(option, Lists.unambiguous(option, Numbers.format(items.get(item)))));
      } catch (InvalidInputException own) {
        return origin.at(item, own);
      }
    }
    return origin.whole(error);
  }

  /** Returns the length of the ring, or nothing on the line. */
  static OptionalLong ringLength(Arguments arguments) {
    arguments.requireAtMostOne(Option.RING, Option.LINE);
    if (!arguments.has(Option.RING) && !arguments.has(Option.LINE)) {
      throw Option.RING.invalid("missing; give a lattice, as in --ring 100 or --line");
    }
    return arguments.whole(Option.RING);
  }

  private static Tasep unlocated(Arguments arguments) {
    OptionalLong length = ringLength(arguments);
    Tasep.Builder builder = length.isEmpty() ? Tasep.onLine() : Tasep.onRing(length.getAsLong());
    builder.update(update(arguments));
    arguments.whole(Option.SEED).ifPresent(builder::seed);
    if (arguments.has(Option.REDRAW)) {
      if (!drawsRates(arguments) && !drawsStart(arguments)) {
        throw Option.REDRAW.invalid(
            "has nothing to draw; give rates such as uniform:0.4:0.9, or a start such as random:20");
      }
      builder.redraw();
    }
    builder.start(
        arguments.required(Option.START, "0,1,5 or --start flat:50, or give --particles FILE"));
    if (arguments.has(Option.SYMBOLIC) && !arguments.has(Option.RATES)) {
      return builder.build();
    }
    String rates = arguments.required(Option.RATES, "0.5 or --rates 0.8x49,0.3").strip();
    if (rates.equalsIgnoreCase("v")) {
      if (!arguments.has(Option.SYMBOLIC)) {
        throw Option.RATES.invalid("'v' is a variable; add --symbolic, or give numbers");
      }
      return builder.oneVariable().build();
    }
    return builder.rates(rates).build();
  }

  static Update update(Arguments arguments) {
    return Update.valueOf(
        arguments.choice(Option.UPDATE).orElse("backward").toUpperCase(Locale.ROOT));
  }

  /** Returns whether some of the rates are to be drawn. */
  public static boolean drawsRates(Arguments arguments) {
    String rates = arguments.text(Option.RATES).orElse("").toLowerCase(Locale.ROOT);
    return Stream.of("uniform:", "power:", "shuffle:").anyMatch(rates::contains);
  }

  /**
   * Works out the formulas in L and P that the options of a question hold. Times are rounded to
   * steps.
   */
  public static Arguments withSizes(Arguments given, Tasep model) {
    Arguments arguments = given;
    for (Option option : given.values().keySet()) {
      boolean time = option == Option.TIME || option == Option.EARLIER || option == Option.SINCE;
      if (time || (Option.ofQuestions().contains(option) && option.choices().isEmpty())) {
        String text = given.text(option).orElseThrow();
        String value =
            Numbers.withSizes(
                option.key(),
                text,
                model.ringLength().orElse(0),
                model.particles(),
                time && model.update() != Update.CONTINUOUS);
        arguments = value.equals(text) ? arguments : arguments.with(option, value);
      }
    }
    return arguments;
  }

  /** Says which formulas have been rounded, since the promise is for the rounded number. */
  public static void noteRoundedFormulas(Arguments given, Tasep model, Consumer<String> notes) {
    Stream<Option> times =
        model.update() == Update.CONTINUOUS
            ? Stream.of(Option.TIME, Option.EARLIER, Option.SINCE)
            : Stream.empty();
    for (Option option : Stream.concat(Stream.of(Option.RATES, Option.TILT), times).toList()) {
      String text = given.text(option).orElse("");
      if (text.contains("^")
          || text.contains("**")
          || text.toLowerCase(Locale.ROOT).contains("sqrt")) {
        String value =
            Numbers.withSizes(
                option.key(), text, model.ringLength().orElse(0), model.particles(), false);
        if (LONG_DECIMAL.matcher(value).find()) {
          notes.accept(
              option + " " + Words.quoted(text) + " is taken as exactly " + Words.quoted(value));
        }
      }
    }
  }

  /** Returns whether the start sites are to be drawn. */
  public static boolean drawsStart(Arguments arguments) {
    return arguments.text(Option.START).orElse("").toLowerCase(Locale.ROOT).contains("random");
  }
}
