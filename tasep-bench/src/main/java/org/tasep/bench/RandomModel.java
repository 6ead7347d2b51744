package org.tasep.bench;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Tasep;
import org.tasep.model.Numbers;
import org.tasep.model.Update;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Rule;

/** A random model from every family of rates, on lines, rings and nearly full rings. */
record RandomModel(Tasep model, String family) {
  private static final List<String> FAMILIES =
      List.of(
          "equal",
          "distinct",
          "nearly equal",
          "repeated",
          "one slow",
          "with zeros",
          "with ones",
          "near one",
          "extreme");

  static RandomModel draw(SplittableRandom random, int size, Update update, boolean line) {
    String family = FAMILIES.get(random.nextInt(FAMILIES.size()));
    int length =
        size
            + 1
            + random.nextInt(List.of(2, size, 3 * size + 4, 3 * size + 4).get(random.nextInt(4)));
    long[] levels = levels(random, size, length);
    return of(line ? Tasep.onLine() : Tasep.onRing(length), levels, update, family, random);
  }

  /** Draws a ring that particles go round. One in eight starts in its steady state. */
  static RandomModel drawRing(SplittableRandom random, int length) {
    String family = FAMILIES.get(random.nextInt(FAMILIES.size()));
    int size = 2 + random.nextInt(length - 2);
    long[] levels = levels(random, size, length);
    Tasep.Builder ring =
        Tasep.onRing(length)
            .update(
                List.of(Update.BACKWARD, Update.PARALLEL, Update.CONTINUOUS)
                    .get(random.nextInt(3)));
    family = family.equals("with zeros") ? "blocks" : family;
    if (random.nextInt(8) == 0 && !family.equals("with ones")) {
      ring.stationaryStart(size);
    } else {
      ring.start(IntStream.range(0, size).mapToLong(i -> levels[i] + i).toArray());
    }
    return new RandomModel(ring.rates(rates(random, family, size)).build(), family);
  }

  /** Draws up to 8 particles on a line, or a ring of up to 30 sites, under any update. */
  static RandomModel drawSmall(SplittableRandom random) {
    boolean line = random.nextInt(3) == 0;
    int length = line ? 30 : 1 + (int) (30 * Math.pow(random.nextDouble(), 1.5));
    int size = 1 + random.nextInt(line ? 8 : length);
    int rule = random.nextInt(16);
    Update update =
        rule == 0
            ? Update.VICIOUS
            : List.of(Update.BACKWARD, Update.PARALLEL, Update.CONTINUOUS).get(rule % 3);
    String family = FAMILIES.get(random.nextInt(FAMILIES.size()));
    long[] levels = levels(random, size, line ? size + random.nextInt(3 * size) : length);
    return of(line ? Tasep.onLine() : Tasep.onRing(length), levels, update, family, random);
  }

  private static RandomModel of(
      Tasep.Builder lattice, long[] levels, Update update, String family, SplittableRandom random) {
    return new RandomModel(
        lattice
            .start(IntStream.range(0, levels.length).mapToLong(i -> levels[i] + i).toArray())
            .rates(rates(random, family, levels.length))
            .update(update)
            .build(),
        family);
  }

  private static long[] levels(SplittableRandom random, int size, int length) {
    return switch (random.nextInt(3)) {
      case 0 -> new long[size];
      case 1 -> LongStream.range(0, size).map(i -> i * length / size - i).toArray();
      default -> random.longs(size, 0, length - size + 1L).sorted().toArray();
    };
  }

  private static List<BigFraction> rates(SplittableRandom random, String family, int size) {
    BigFraction usual = BigFraction.of(1 + random.nextInt(9), 10);
    BigFraction tiny = BigFraction.of(BigInteger.ONE, BigInteger.TEN.pow(3 + random.nextInt(18)));
    int slow = random.nextInt(size);
    List<BigFraction> rates = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      BigFraction any = BigFraction.of(1 + random.nextInt(99), 100);
      boolean special = i == slow || random.nextInt(5) == 0;
      rates.add(
          switch (family) {
            case "equal" -> usual;
            case "nearly equal" -> usual.add(tiny.multiply(random.nextInt(4)));
            case "repeated" -> BigFraction.of(3 + 2 * random.nextInt(3), 10);
            case "blocks" -> BigFraction.of(3 * (1 + (slow + 3 * i / size) % 3), 10);
            case "one slow" -> i == slow ? usual.divide(3) : usual;
            case "with zeros" -> special ? BigFraction.ZERO : any;
            case "with ones" -> special ? BigFraction.ONE : any;
            case "near one" -> BigFraction.of(1000 - 1 - random.nextInt(10), 1000);
            case "extreme" ->
                !special ? any : random.nextBoolean() ? tiny : BigFraction.ONE.subtract(tiny);
            default -> any;
          });
    }
    return rates;
  }

  /** Returns the model as the solvers see it. */
  ParticleSystem system() {
    List<Long> sites = model.start();
    return new ParticleSystem(
        Rule.of(model.update()),
        model.ringLength().orElse(0),
        IntStream.range(0, sites.size()).mapToLong(i -> sites.get(i) - i).toArray(),
        model.rates().toArray(new BigFraction[0]));
  }

  /** Returns the options that describe it. */
  @Override
  public String toString() {
    return (model.ringLength().isPresent() ? "--ring " + model.ringLength().getAsLong() : "--line")
        + " --update "
        + model.update().name().toLowerCase(Locale.ROOT)
        + " --start "
        + (model.hasStationaryStart()
            ? "stationary:" + model.particles()
            : model.start().stream().map(String::valueOf).collect(Collectors.joining(",")))
        + " --rates "
        + model.rates().stream().map(Numbers::format).collect(Collectors.joining(","));
  }
}
