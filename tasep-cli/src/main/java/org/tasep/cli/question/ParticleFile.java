package org.tasep.cli.question;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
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
   * @param notes hears what is assumed of the file
   */
  public static Arguments read(Arguments given, Set<Option> varied, Consumer<String> notes) {
    Optional<String> name = given.text(Option.PARTICLES);
    if (name.isEmpty()) {
      return withoutTable(given);
    }
    return TextFile.read(
        name.get(),
        file ->
            file.isJson()
                ? withSaved(
                    SavedRun.model(file), withoutTable(given.without(Option.PARTICLES)), notes)
                : withTable(
                    given,
                    given.command().takesData() ? Set.of(Option.START) : varied,
                    name.get(),
                    file.text(),
                    notes));
  }

  /** The ids of a fit go with its start, so that a forecast can say who is who. */
  private static Arguments withSaved(Arguments saved, Arguments given, Consumer<String> notes) {
    Arguments merged = SavedRun.merge(saved, given);
    Optional<String> ids = saved.text(Option.IDS);
    if (saved.command() != Command.FIT
        || given.command().takesData()
        || given.has(Option.START)
        || ids.isEmpty()) {
      return merged;
    }
    notes.accept(
        "particles count from 1 in the order of their last sites, which is "
            + Words.quoted(Ids.abridged(Ids.parse(ids.get()))));
    return merged;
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
      Arguments given, Set<Option> varied, String name, String text, Consumer<String> notes) {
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
    table.notes().forEach(note -> notes.accept(FileNames.quoted(name) + " " + note));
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
}
