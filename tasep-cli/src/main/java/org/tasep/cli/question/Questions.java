package org.tasep.cli.question;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Event;
import org.tasep.Passage;
import org.tasep.Quantity;
import org.tasep.Question;
import org.tasep.Tasep;
import org.tasep.Timeline;
import org.tasep.Window;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Lists;
import org.tasep.cli.options.Option;
import org.tasep.model.Aspect;
import org.tasep.model.Numbers;
import org.tasep.model.Update;

/** Builds the question that a command and its options ask. */
final class Questions {
  /** A trajectory in continuous time is seen this many times, after its start. */
  private static final int CONTINUOUS_FRAMES = 200;

  private static final int MOST_FRAMES = 10_000;
  private static final int USUAL_ORDER = 4;

  private Questions() {}

  static Question of(Arguments arguments, Tasep model) {
    if (arguments.hasAllParticles()) {
      // The leader of a line has no gap.
      boolean lacksLast =
          arguments.is(Option.OF, "gap") && model.ringLength().isEmpty() && model.particles() > 1;
      Optional<Timeline> shared =
          arguments.has(Option.TIME) ? Optional.of(timeline(arguments, model)) : Optional.empty();
      Map<Integer, Question> each = new HashMap<>();
      for (int particle = 1; particle <= model.particles() - (lacksLast ? 1 : 0); particle++) {
        Arguments own = arguments.with(Option.PARTICLE, Integer.toString(particle));
        each.put(particle, of(own, model, () -> shared.orElseGet(() -> timeline(own, model))));
      }
      return Question.ofParticles(each);
    }
    return of(arguments, model, () -> timeline(arguments, model));
  }

  private static Question of(Arguments arguments, Tasep model, Supplier<Timeline> times) {
    if (arguments.command() == Command.STATIONARY) {
      return model.stationary();
    }
    if (arguments.command() == Command.CUMULANTS) {
      return model.cumulants(arguments.count(Option.ORDER).orElse(USUAL_ORDER));
    }
    if (arguments.command() == Command.LARGE_DEVIATIONS) {
      return model.largeDeviations(arguments.required(Option.TILT, "0.1 or --tilt=-1..1:0.1"));
    }
    if (arguments.command() == Command.RELAXATION) {
      return model.relaxation(aspect(arguments), arguments.count(Option.MODES).orElse(1));
    }
    if (arguments.is(Option.OF, "passage")) {
      refuse(arguments, "--of passage, which is itself a time", Option.TIME, Option.SINCE);
      Passage passage = passage(arguments, model);
      return arguments.command() == Command.MOMENTS ? passage.moments() : passage.distribution();
    }
    if (arguments.has(Option.OF)) {
      refuse(
          arguments,
          "--of " + arguments.choice(Option.OF).orElseThrow(),
          Option.HOPS,
          Option.CURRENT);
    }
    Timeline timeline = times.get();
    if (arguments.has(Option.SINCE)) {
      return windowed(arguments, timeline.since(time(arguments, Option.SINCE).orElseThrow()));
    }
    if (arguments.command() == Command.COVARIANCE
        || Stream.of(Option.OTHER, Option.OTHER_HOPS, Option.EARLIER).anyMatch(arguments::has)) {
      return paired(arguments, timeline);
    }
    return switch (arguments.command()) {
      case PROBABILITY -> timeline.probability(point(arguments));
      case TAIL -> timeline.probability(tail(arguments));
      case MOMENTS -> timeline.moments(observable(arguments));
      case DENSITY -> timeline.density();
      case GAPS -> timeline.gaps();
      case VELOCITY ->
          arguments.has(Option.PARTICLE)
              ? timeline.velocity(particle(arguments))
              : timeline.velocity();
      case DISTRIBUTION -> {
        if (!arguments.choice(Option.OF).equals(Optional.of("configuration"))) {
          yield timeline.distribution(observable(arguments));
        }
        refuse(arguments, "--of configuration", Option.PARTICLE, Option.BOND);
        yield timeline.configurations();
      }
      default ->
          throw new IllegalArgumentException(arguments.command() + " has no rows of its own");
    };
  }

  private static Optional<BigFraction> time(Arguments arguments, Option option) {
    return arguments.text(option).map(text -> Numbers.parse(option.key(), text));
  }

  private static Question windowed(Arguments arguments, Window window) {
    if (arguments.is(Option.OF, "configuration")) {
      throw Option.SINCE.invalid("applies to hops and the current; leave it out");
    }
    if (arguments.command() != Command.TAIL) {
      Quantity count = observable(arguments);
      return arguments.command() == Command.MOMENTS
          ? window.moments(count)
          : window.distribution(count);
    }
    refuse(arguments, "--since", Option.OTHER, Option.OTHER_HOPS, Option.EARLIER);
    if (arguments.has(Option.CURRENT)) {
      refuse(arguments, "--current", Option.HOPS, Option.PARTICLE);
      return window.tail(current(arguments), arguments.whole(Option.CURRENT).orElseThrow());
    }
    refuse(arguments, "--hops", Option.BOND);
    return window.tail(Quantity.hops(particle(arguments)), hops(arguments, Option.HOPS));
  }

  private static Question paired(Arguments arguments, Timeline timeline) {
    int particle = particle(arguments);
    int other = arguments.count(Option.OTHER).orElse(particle);
    Optional<BigFraction> earlier = time(arguments, Option.EARLIER);
    if (arguments.command() == Command.COVARIANCE) {
      return earlier
          .map(time -> timeline.covariance(particle, other, time))
          .orElseGet(() -> timeline.covariance(particle, other));
    }
    refuse(arguments, "a second particle or time", Option.CURRENT, Option.BOND);
    long hops = hops(arguments, Option.HOPS);
    long otherHops = hops(arguments, Option.OTHER_HOPS);
    return earlier
        .map(time -> timeline.jointTail(particle, hops, other, otherHops, time))
        .orElseGet(() -> timeline.jointTail(particle, hops, other, otherHops));
  }

  private static long hops(Arguments arguments, Option option) {
    return Lists.whole(option, arguments.required(option, "30"));
  }

  static Timeline timeline(Arguments arguments, Tasep model) {
    return model.over(arguments.required(Option.TIME, "100 or --time 0..100:10"));
  }

  /** Returns the times of a trajectory. One time alone stands for the history up to it. */
  static List<BigFraction> frames(Arguments arguments, Tasep model) {
    List<BigFraction> times = timeline(arguments, model).times();
    BigFraction end = times.get(0);
    if (times.size() > 1 || end.signum() == 0) {
      return times;
    }
    if (model.update() == Update.CONTINUOUS) {
      return IntStream.rangeClosed(0, CONTINUOUS_FRAMES)
          .mapToObj(k -> end.multiply(BigFraction.of(k, CONTINUOUS_FRAMES)))
          .toList();
    }
    long frames = Math.min(MOST_FRAMES, end.longValue());
    return LongStream.rangeClosed(0, frames)
        .mapToObj(k -> BigFraction.of(k * end.longValue() / frames))
        .toList();
  }

  private static Event point(Arguments arguments) {
    arguments.requireAtMostOne(Option.END, Option.HOPS);
    if (arguments.has(Option.HOPS)) {
      refuse(arguments, "--hops", Option.CURRENT, Option.BOND);
      return Event.hops(Lists.wholes(Option.HOPS, arguments.required(Option.HOPS, "1,0,2")));
    }
    Event.Sites sites =
        Event.sites(
            Lists.wholes(
                Option.END,
                arguments.required(Option.END, "0,1,5, or give --hops for each particle")));
    OptionalLong current = arguments.whole(Option.CURRENT);
    if (current.isEmpty()) {
      refuse(arguments, "--end without --current", Option.BOND);
      return sites;
    }
    OptionalLong bond = arguments.whole(Option.BOND);
    return bond.isPresent()
        ? sites.withCurrent(current.getAsLong(), bond.getAsLong())
        : sites.withCurrent(current.getAsLong());
  }

  private static Event tail(Arguments arguments) {
    OptionalLong current = arguments.whole(Option.CURRENT);
    if (current.isPresent()) {
      refuse(arguments, "--current", Option.HOPS, Option.PARTICLE);
      OptionalLong bond = arguments.whole(Option.BOND);
      return bond.isPresent()
          ? Event.currentAtLeast(current.getAsLong(), bond.getAsLong())
          : Event.currentAtLeast(current.getAsLong());
    }
    long[] hops =
        Lists.wholes(
            Option.HOPS, arguments.required(Option.HOPS, "30 --particle 1, or give --current"));
    refuse(arguments, "--hops", Option.BOND);
    if (!arguments.has(Option.PARTICLE)) {
      return Event.allHopsAtLeast(hops);
    }
    if (hops.length != 1) {
      throw Option.HOPS.invalid(
          hops.length + " numbers for one particle; give one, or leave out --particle");
    }
    return Event.hopsAtLeast(particle(arguments), hops[0]);
  }

  private static Passage passage(Arguments arguments, Tasep model) {
    OptionalLong current = arguments.whole(Option.CURRENT);
    if (current.isPresent()) {
      refuse(arguments, "--current", Option.HOPS, Option.PARTICLE);
      return model.passage(current(arguments), current.getAsLong());
    }
    long hops =
        Lists.whole(
            Option.HOPS, arguments.required(Option.HOPS, "30 --particle 1, or give --current"));
    refuse(arguments, "--hops", Option.BOND);
    return model.passage(Quantity.hops(particle(arguments)), hops);
  }

  private static Quantity current(Arguments arguments) {
    OptionalLong bond = arguments.whole(Option.BOND);
    return bond.isPresent() ? Quantity.current(bond.getAsLong()) : Quantity.current();
  }

  private static Quantity observable(Arguments arguments) {
    arguments.required(Option.OF, "hops, gap, jam, current or passage");
    String quantity = arguments.choice(Option.OF).orElseThrow();
    refuse(
        arguments, "--of " + quantity, quantity.equals("current") ? Option.PARTICLE : Option.BOND);
    return switch (quantity) {
      case "hops" -> Quantity.hops(particle(arguments));
      case "gap" -> Quantity.gap(particle(arguments));
      case "jam" -> Quantity.jam(particle(arguments));
      case "current" -> current(arguments);
      case "configuration" ->
          throw Option.OF.invalid("a configuration has no moments; use hops, gap, jam or current");
      default ->
          throw Option.OF.invalid(
              "'" + quantity + "' applies to relaxation; use hops, gap, jam or current");
    };
  }

  private static Aspect aspect(Arguments arguments) {
    return switch (arguments.choice(Option.OF).orElse("gaps")) {
      case "gaps", "gap" -> Aspect.GAPS;
      case "density" -> Aspect.DENSITY;
      case "positions" -> Aspect.POSITIONS;
      default ->
          throw Option.OF.invalid("does not name what relaxes; use gaps, density or positions");
    };
  }

  private static int particle(Arguments arguments) {
    return Lists.count(Option.PARTICLE, arguments.required(Option.PARTICLE, "1"));
  }

  private static void refuse(Arguments arguments, String context, Option... options) {
    for (Option option : options) {
      if (arguments.has(option)) {
        throw option.invalid("does not go with " + context + "; leave it out");
      }
    }
  }
}
