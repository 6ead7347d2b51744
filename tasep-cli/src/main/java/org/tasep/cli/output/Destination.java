package org.tasep.cli.output;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Option;
import org.tasep.cli.question.Table;
import org.tasep.model.LimitException;

/** Where a table goes and in which format. All of that is checked when this is made. */
public final class Destination {
  private final Terminal terminal;
  private final Optional<OutputFile> file;
  private final String format;
  private final Optional<String> label;
  private final boolean wantsFractions;
  private final boolean oneLine;

  /** Reads the options, and makes sure that none of these input files is overwritten. */
  public Destination(Arguments arguments, Terminal terminal, List<String> inputs) {
    Optional<String> name = arguments.text(Option.OUTPUT).filter(text -> !text.equals("-"));
    this.terminal = terminal;
    String ending = name.map(OutputFile::extension).orElse("");
    name.ifPresent(
        text ->
            OutputFile.requireTextName(
                text,
                arguments.command() == Command.REPORT
                    ? "use .html"
                    : "use .csv, .tsv, .json or .txt, and --plot for a figure"));
    this.oneLine = ending.equals("jsonl") || ending.equals("ndjson");
    this.format =
        arguments
            .choice(Option.FORMAT)
            .orElse(oneLine ? "json" : Option.FORMAT.choices().contains(ending) ? ending : "text");
    this.wantsFractions = arguments.has(Option.EXACT);
    this.file = name.map(text -> new OutputFile(Option.OUTPUT, text, inputs, terminal));
    this.label = arguments.text(Option.LABEL);
  }

  private Destination(Destination whole, Optional<OutputFile> file) {
    this.terminal = whole.terminal;
    this.file = file;
    this.format = whole.format;
    this.label = whole.label;
    this.wantsFractions = whole.wantsFractions;
    this.oneLine = whole.oneLine;
  }

  /**
   * Returns where part of an answer goes: to a new file beside that of the whole, if it has one.
   */
  public Destination forPart() {
    return new Destination(this, file.map(OutputFile::forPart));
  }

  public Optional<String> fileName() {
    return file.map(OutputFile::name);
  }

  /** Returns whether the output repeats the model. */
  public boolean echoesModel() {
    return format.equals("json") || terminal.caller().isPresent();
  }

  /** Writes a table. The header adds what comes before the rows in JSON. */
  public void write(Table table, UnaryOperator<JsonDocument> header) {
    terminal
        .caller()
        .ifPresent(
            caller -> caller.accept(header.apply(new JsonDocument(true)).results(table).finish()));
    if (terminal.caller().isPresent() && file.isEmpty()) {
      return;
    }
    StringWriter text = new StringWriter();
    boolean shortened = false;
    try {
      switch (format) {
        case "json" -> text.write(header.apply(new JsonDocument(oneLine)).results(table).finish());
        case "csv" -> CsvTable.write(table, label, ',', text);
        case "tsv" -> CsvTable.write(table, label, '\t', text);
        default ->
            shortened =
                TextTable.write(
                    wantsFractions ? table : TextTable.withoutLongFractions(table),
                    file.isEmpty() && terminal.outIsScreen(),
                    text);
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    emit(text.toString());
    if (format.equals("text") && table.isSampled()) {
      terminal.say("a sampled error is the half-width of a 99% confidence interval");
    }
    if (shortened) {
      terminal.say(
          "long values are shortened on a terminal; --output FILE or --format json gives them whole");
    }
  }

  /** Writes a page. */
  public void write(String page) {
    terminal.caller().ifPresent(caller -> caller.accept(page));
    emit(page);
  }

  /**
   * Writes text. If the file fails after all, the text goes to standard output, so it is not lost.
   */
  private void emit(String text) {
    if (file.isEmpty()) {
      terminal.print(text);
      return;
    }
    try {
      file.get().write(text.getBytes(StandardCharsets.UTF_8));
    } catch (LimitException failed) {
      terminal.print(text);
      throw failed;
    }
  }
}
