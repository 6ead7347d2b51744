package org.tasep.cli.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of a table, cut into trimmed cells.
 *
 * @param line its number in the file, from 1
 * @param comment whether it began with a comment mark, which has been removed
 * @param quotesFirst whether its first cell, and no last number, stood in quotes, as with R's row
 *     names
 */
record Cells(int line, boolean comment, List<String> cells, char delimiter, boolean quotesFirst) {
  static final char SPACES = ' ';
  private static final String DELIMITERS = "\t;|," + SPACES;
  private static final int LINES_TO_JUDGE_BY = 300;
  private static final int LONGEST_LINE = 1 << 20;
  private static final Pattern COMMENT =
      Pattern.compile("^\\s*+(#(?!N/A|[A-Z]{3,}[/\\d]*+[!?])#*+|%++|//)");
  private static final Pattern RULER = Pattern.compile("[\\s,;|:=+\"-]*+|```\\w*+");

  /**
   * Cuts text at the delimiter that leaves the most lines with two numbers, or if none does, with
   * one. Empty lines are dropped.
   *
   * @param atCommas whether a comma may be the delimiter
   */
  static List<Cells> of(String text, boolean atCommas) {
    List<String> lines =
        (Normalizer.isNormalized(text, Normalizer.Form.NFKC)
                ? text
                : Normalizer.normalize(withDigitsApart(text), Normalizer.Form.NFKC))
            .lines()
            .toList();
    List<String> head = lines.subList(0, Math.min(lines.size(), LINES_TO_JUDGE_BY));
    char best = '\t';
    long most = -1;
    for (int k = 0; k < DELIMITERS.length(); k++) {
      char delimiter = DELIMITERS.charAt(k);
      if ((atCommas || delimiter != ',') && text.indexOf(delimiter) >= 0) {
        List<Cells> rows = cut(head, delimiter);
        long score =
            (LINES_TO_JUDGE_BY + 1L) * rows.stream().filter(row -> row.hasNumbers(2)).count()
                + rows.stream().filter(row -> row.hasNumbers(1) && row.width() > 1).count();
        best = score > most && (score > 0 || delimiter != SPACES) ? delimiter : best;
        most = Math.max(most, score);
      }
    }
    return cut(lines, best);
  }

  /** Folding would join 10² into 102 and 1½ into 11/2, and split a number at a thin space. */
  private static String withDigitsApart(String text) {
    return text.replaceAll("(?<=\\d)[\\u00A0\\u202F\\u2009](?=\\d{3}\\b)", "'")
        .replaceAll("(?<=\\d)(?=[\\u00B2\\u00B3\\u00B9\\u2070-\\u207B])", "^")
        .replaceAll("(?<=\\d)(?=\\p{No})|(?<=[\\u00BC-\\u00BE\\u2150-\\u215E])(?=\\d)", "+");
  }

  private static List<Cells> cut(List<String> lines, char delimiter) {
    List<Cells> rows = new ArrayList<>();
    for (int k = 0; k < lines.size(); k++) {
      String line = lines.get(k);
      if (line.length() > LONGEST_LINE) {
        throw new TableException(k + 1, "is too long; put one particle on each line");
      }
      int number = k + 1;
      if (isPlain(line, delimiter)) {
        rows.add(
            new Cells(
                number,
                false,
                List.of(line.split(String.valueOf(delimiter), -1)),
                delimiter,
                false));
        continue;
      }
      // A quoted cell may run over several lines, as a note in a spreadsheet does.
      int end =
          delimiter == SPACES || COMMENT.matcher(line).find() ? k : endOfQuote(lines, k, delimiter);
      line = String.join(" ", lines.subList(k, end + 1));
      k = end;
      Matcher mark = COMMENT.matcher(line);
      boolean comment = mark.find();
      String content =
          comment
              ? line.substring(mark.end())
              : line.indexOf('"') < 0 ? line.replaceFirst("\\s#(?![A-Z]{3}|N/A).*", "") : line;
      if (!RULER.matcher(content).matches()) {
        List<String> cells = split(content, delimiter);
        boolean quotesFirst =
            content.strip().startsWith("\"")
                && !(content.strip().endsWith("\"")
                    && CellNumbers.isNumber(cells.get(cells.size() - 1)));
        rows.add(new Cells(number, comment, cells, delimiter, quotesFirst));
      }
    }
    return rows;
  }

  /** Most lines of a large table are bare numbers and words, and need none of the patterns. */
  private static boolean isPlain(String line, char delimiter) {
    boolean plain =
        !line.isEmpty()
            && Character.isLetterOrDigit(line.charAt(0))
            && delimiter != SPACES
            && delimiter != '|';
    for (int k = 1; plain && k < line.length(); k++) {
      char c = line.charAt(k);
      plain = c == delimiter || c == '.' || c == '-' || Character.isLetterOrDigit(c);
    }
    return plain;
  }

  /** Returns the line on which a cell that opens a quote here closes it, if soon and cleanly. */
  private static int endOfQuote(List<String> lines, int from, char delimiter) {
    String line = lines.get(from);
    if (quotes(line) % 2 == 0 || !(line.startsWith("\"") || line.contains(delimiter + "\""))) {
      return from;
    }
    for (int k = from + 1; k < Math.min(lines.size(), from + 10); k++) {
      String next = lines.get(k);
      if (quotes(next) % 2 == 1) {
        return next.stripTrailing().endsWith("\"") || next.contains("\"" + delimiter) ? k : from;
      }
      if (new Cells(k, false, split(next, delimiter), delimiter, false).hasNumbers(2)) {
        break;
      }
    }
    return from;
  }

  private static long quotes(String line) {
    return line.chars().filter(c -> c == '"').count();
  }

  private static List<String> split(String line, char delimiter) {
    String even =
        delimiter == SPACES
            ? line.strip().replaceAll("\\s++%", "%").replaceAll("\\s++", " ")
            : line;
    List<String> cells = Arrays.asList(even.split(Pattern.quote(String.valueOf(delimiter)), -1));
    if (even.indexOf('"') >= 0) {
      String tight =
          delimiter == SPACES ? even : even.replaceAll("(^|[" + delimiter + "]) ++\"", "$1\"");
      try (CsvReader<CsvRecord> reader =
          CsvReader.builder().fieldSeparator(delimiter).ofCsvRecord(tight)) {
        cells = reader.stream().findFirst().map(CsvRecord::getFields).orElse(cells);
      } catch (IOException | CsvParseException unbalanced) {
        // The quotes are then part of the text, and the cells stay as they were cut.
      }
    }
    return cells.stream().map(String::strip).toList();
  }

  /** Returns the cell in a column, which is empty past the end of the line. */
  String get(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Returns the number of cells up to the last that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Returns the cells, between spaces. */
  String text() {
    return String.join(" ", cells).strip();
  }

  boolean cutAtCommas() {
    return delimiter == ',';
  }

  /** Returns whether this is no comment, and has at least so many numbers. */
  boolean hasNumbers(int count) {
    return !comment && cells.stream().filter(CellNumbers::isNumber).limit(count).count() == count;
  }
}
