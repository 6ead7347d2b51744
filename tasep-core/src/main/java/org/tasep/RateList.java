package org.tasep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Numbers;
import org.tasep.notation.Typed;
import org.tasep.process.Rule;

/** Rates as they were given: numbers, and laws from which some are to be drawn. Immutable. */
final class RateList {
  private static final String SHUFFLE = "shuffle:";
  private static final String FILL = "x*";
  private static final Pattern NAMED =
      Pattern.compile("[a-z][a-z_-]++\\s*+[:(]|(uniform|random|rand)\\b");

  /** A drawn rate is one of this many steps from the lower end of its range to the upper. */
  private static final int STEPS = 1_000_000;

  /** Sets the stream of the order apart from that of the rates. Changing it changes every draw. */
  private static final long SHUFFLE_STREAM = 0x3c6ef372fe94f82bL;

  /** The count of an item that gives all other particles their rates. */
  private static final int REST = -1;

  private final List<Item> items;
  private final boolean shuffled;

  /**
   * So many rates from a range, or if it is not drawn, one rate so many times.
   *
   * @param power N, if the density is proportional to (v − low)^N and the law is not named uniform
   */
  private record Item(
      BigFraction low, BigFraction high, OptionalDouble power, int count, boolean drawn) {
    static Item of(BigFraction rate, int count) {
      return new Item(rate, rate, OptionalDouble.empty(), count, false);
    }
  }

  private RateList(List<Item> items, boolean shuffled) {
    this.items = items;
    this.shuffled = shuffled;
  }

  static RateList of(List<BigFraction> rates) {
    return new RateList(rates.stream().map(rate -> Item.of(rate, 1)).toList(), false);
  }

  /**
   * Returns the rates for each number of particles. Text that does not depend on that is checked
   * now.
   */
  static IntFunction<RateList> parse(List<String> lists, long length) {
    IntFunction<List<String>> resolved =
        particles ->
            lists.stream()
                .map(list -> Numbers.withSizes("rates", list, length, particles, false))
                .toList();
    if (lists.stream()
        .anyMatch(list -> Typed.plain(list).matches("(?s).*(?<![a-wyz])[lp](?![a-wyz]).*"))) {
      return particles -> parse(resolved.apply(particles));
    }
    RateList rates = parse(lists);
    return particles -> rates;
  }

  private static RateList parse(List<String> lists) {
    List<Item> items = new ArrayList<>();
    boolean shuffled = lists.size() == 1 && Typed.plain(lists.get(0)).startsWith(SHUFFLE);
    for (String given : lists) {
      String list = shuffled ? Typed.plain(given).substring(SHUFFLE.length()) : given;
      String bare = Typed.bare(list);
      String[] pieces =
          NAMED.matcher(bare).find() || bare.contains(FILL)
              ? bare.split(",", -1)
              : new String[] {list};
      for (String piece : pieces) {
        items.addAll(items(piece, lists.size() == 1 && pieces.length == 1));
        requireFew(items.size());
      }
    }
    requireFew(items.stream().mapToLong(Item::count).sum());
    if (items.stream().filter(item -> item.count == REST).count() > 1) {
      throw new InvalidInputException(
          "rates", "two items end in x*; let only one fill up the list");
    }
    return new RateList(items, shuffled);
  }

  private static List<Item> items(String piece, boolean alone) {
    String plain = Typed.plain(piece);
    boolean fills = plain.endsWith(FILL);
    String bare = fills ? plain.substring(0, plain.length() - FILL.length()) : plain;
    if (NAMED.matcher(plain).lookingAt()) {
      return List.of(drawn(bare, fills || (alone && !plain.contains("x"))));
    }
    return fills
        ? List.of(Item.of(Numbers.parse("rates", bare), REST))
        : of(Numbers.parseList("rates", piece)).items;
  }

  private static void requireFew(long count) {
    if (count > Checks.MOST_PARTICLES) {
      throw new InvalidInputException(
          "rates", "the list is too long; give one rate for each particle");
    }
  }

  private static Item drawn(String item, boolean fills) {
    String[] parts = item.split(":", -1);
    boolean power = parts[0].equals("power");
    if (!(power || parts[0].equals("uniform")) || parts.length != (power ? 4 : 3)) {
      throw noLaw(item);
    }
    BigFraction low = Numbers.parse("rates", parts[1]);
    List<BigFraction> last = Numbers.parseList("rates", parts[parts.length - 1]);
    BigFraction high = power ? Numbers.parse("rates", parts[2]) : last.get(0);
    if (last.stream().distinct().count() != 1
        || high.subtract(low).signum() < 0
        || (power && last.get(0).add(1).signum() <= 0)) {
      throw noLaw(item);
    }
    return new Item(
        low,
        high,
        power ? OptionalDouble.of(last.get(0).doubleValue()) : OptionalDouble.empty(),
        fills ? REST : last.size(),
        true);
  }

  private static InvalidInputException noLaw(String item) {
    return new InvalidInputException(
        "rates",
        Typed.quoted(item)
            + " is no range or law of rates; write one like uniform:0.4:0.9, power:0.4:0.9:2 with a last number above -1, or shuffle: before a whole list");
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  /** Returns the rates. The first draws of a seed do not depend on how many follow. */
  List<BigFraction> draw(int particles, Rule rule, LongSupplier seed) {
    List<BigFraction> rates = new ArrayList<>();
    int rest =
        Math.max(0, particles - items.stream().mapToInt(item -> Math.max(0, item.count)).sum());
    SplitMix64 random = null;
    for (Item item : items) {
      int count = item.count == REST ? rest : item.count;
      if (!item.drawn) {
        rates.addAll(Collections.nCopies(count, item.low));
        continue;
      }
      // Both ends must be valid rates, whatever is drawn.
      Checks.rates(List.of(item.low, item.high), 2, rule);
      random = random == null ? new SplitMix64(seed.getAsLong()) : random;
      BigFraction step = item.high.subtract(item.low).divide(STEPS);
      for (int left = count; left > 0; left--) {
        rates.add(item.low.add(step.multiply(steps(item, random.nextLong()))));
      }
    }
    if (shuffled) {
      SplitMix64 order = new SplitMix64(seed.getAsLong() ^ SHUFFLE_STREAM);
      for (int last = rates.size() - 1; last > 0; last--) {
        Collections.swap(rates, last, (int) Long.remainderUnsigned(order.nextLong(), last + 1L));
      }
    }
    return rates;
  }

  /** If U is uniform between 0 and 1, then x = U^(1/(N + 1)) has a density proportional to x^N. */
  private static long steps(Item item, long bits) {
    return item.power.isEmpty()
        ? Long.remainderUnsigned(bits, STEPS + 1)
        : Math.round(
            STEPS
                * StrictMath.pow(
                    (double) (bits >>> 11) * 0x1p-53, 1 / (item.power.getAsDouble() + 1)));
  }
}
