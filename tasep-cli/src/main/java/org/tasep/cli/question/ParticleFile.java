package org.tasep.cli.question;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.cli.input.ParticleTable;
import org.tasep.cli.input.SavedRun;
import org.tasep.cli.input.TextFile;
import org.tasep.cli.input.Wanted;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Ids;
import org.tasep.cli.options.Lists;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Origin;
import org.tasep.cli.options.Words;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Numbers;
import org.tasep.model.Update;

/** Replaces --particles by the options that its file stands for. */
public final class ParticleFile {
  private ParticleFile() {}

  /**
   * Reads the file, if one is named.
   *
   * @param varied the options that a sweep will set, which a table may then lack
   */
  public static Arguments read(Arguments given, Set<Option> varied) {
    Optional<String> name = given.text(Option.PARTICLES);
    if (name.isEmpty()) {
      return withoutTable(given);
    }
    return TextFile.read(
        name.get(),
        file ->
            file.isJson()
                ? withSaved(SavedRun.model(file), withoutTable(given.without(Option.PARTICLES)))
                : withTable(
                    given,
                    given.command().takesData() ? Set.of(Option.START) : varied,
                    name.get(),
                    file.text()));
  }

  /** The ids of a fit go with its start, so that a forecast can say who is who. */
  private static Arguments withSaved(Arguments saved, Arguments given) {
    Arguments merged = SavedRun.merge(saved, given);
    return saved.command() == Command.FIT
            && !given.command().takesData()
            && !given.has(Option.START)
        ? saved.text(Option.IDS).map(ids -> merged.with(Option.IDS, ids)).orElse(merged)
        : merged;
  }

  private static Arguments withoutTable(Arguments given) {
    for (Option column : List.of(Option.SITE_COLUMN, Option.RATE_COLUMN)) {
      if (given.has(column)) {
        throw column.invalid("applies to a table; give one with --particles, or leave this out");
      }
    }
    return given;
  }

  private static Arguments withTable(
      Arguments given, Set<Option> varied, String name, String text) {
    if (given.has(Option.START) && given.has(Option.RATES)) {
      throw Option.PARTICLES.invalid(
          "has nothing to add to --start and --rates; leave out what the file gives");
    }
    given.requireAtMostOne(Option.START, Option.SITE_COLUMN);
    given.requireAtMostOne(Option.RATES, Option.RATE_COLUMN);
    boolean sites = !given.has(Option.START);
    boolean rates = !given.has(Option.RATES);
    ParticleTable table;
    try {
      table = parse(given, name, text, sites, rates);
    } catch (InvalidInputException unfit) {
      boolean sitesSuffice = sites && (given.has(Option.SYMBOLIC) || varied.contains(Option.RATES));
      if (!(sites && rates) || !(sitesSuffice || varied.contains(Option.START))) {
        throw unfit;
      }
      try {
        table = parse(given, name, text, sitesSuffice, !sitesSuffice);
      } catch (InvalidInputException alsoUnfit) {
        throw unfit;
      }
    }
    String list = given.text(Option.RATES).orElse(varied.contains(Option.RATES) ? "," : "").strip();
    if (table.rates().isEmpty()
        && table.wasReordered()
        && list.matches("(?s).*[, ].*|.*\\.\\..*")) {
      throw Option.PARTICLES.invalid(
          FileNames.quoted(name)
              + " line "
              + table.lines()[0]
              + " starts the order of the sites, which is not that of the rows, so a list of rates could follow either; sort the rows");
    }
    Origin origin = new Origin(name, table.lines());
    Arguments read = given.without(Option.PARTICLES, Option.SITE_COLUMN, Option.RATE_COLUMN);
    if (!table.sites().isEmpty()) {
      read =
          read.with(
              Option.START,
              Lists.unambiguous(
                  Option.START, Lists.format(table.sites().stream().map(String::valueOf).toList())),
              origin);
    }
    return table.rates().isEmpty()
        ? read
        : read.with(
            Option.RATES,
            Lists.format(table.rates().stream().map(Numbers::format).toList()),
            origin);
  }

  private static ParticleTable parse(
      Arguments given, String name, String text, boolean sites, boolean rates) {
    return ParticleTable.parse(
        name,
        text,
        new Wanted(
            sites,
            rates,
            given.text(Option.SITE_COLUMN),
            given.text(Option.RATE_COLUMN),
            Models.update(given) != Update.CONTINUOUS));
  }

  /**
   * Returns a note on how a forecast counts the particles of a fit, or on a table's first line,
   * "0,1", which may be the header that pandas makes up.
   */
  public static Optional<String> doubt(Arguments read) {
    if (!read.command().takesData() && read.has(Option.IDS)) {
      return read.text(Option.IDS)
          .map(
              ids ->
                  "particles count from 1 in the order of their last sites, which is "
                      + Words.quoted(Ids.abridged(Ids.parse(ids))));
    }
    Origin origin = read.origins().get(Option.START);
    if (origin == null
        || !read.origins().containsKey(Option.RATES)
        || origin.lines().length < 2
        || origin.lines()[0] != 1
        || origin.lines()[1] == 1) {
      return Optional.empty();
    }
    List<BigFraction> rates = Lists.numbers(Option.RATES, read.text(Option.RATES).orElseThrow());
    return Lists.numbers(Option.START, read.text(Option.START).orElseThrow()).get(0).signum() == 0
            && rates.lastIndexOf(BigFraction.ONE) == 0
        ? Optional.of(
            FileNames.quoted(origin.file())
                + " line 1 is read as a particle of rate 1 on site 0; if it is a header from pandas, name the columns site and rate")
        : Optional.empty();
  }
}
