package org.tasep.cli.options;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Pieces of messages. */
public final class Words {
  private static final int LONGEST_QUOTE = 40;

  private Words() {}

  /** Quotes a user's text, short and without control characters. */
  public static String quoted(String text) {
    return "'"
        + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** Replaces control characters, which a terminal would obey and XML forbids. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
  }

  /** Returns "a, b or c". */
  public static String either(List<String> words) {
    int last = words.size() - 1;
    return last == 0
        ? words.get(0)
        : String.join(", ", words.subList(0, last)) + " or " + words.get(last);
  }

  /**
   * Returns "; did you mean …?" for the known word nearest to a mistyped one, or else the fallback.
   */
  public static String suggestion(String typed, Collection<String> known, String fallback) {
    return known.stream()
        .filter(
            word ->
                distance(typed, word) <= Math.max(1, word.length() / 3)
                    || (typed.length() > 3 && word.startsWith(typed)))
        .min(Comparator.comparingInt(word -> distance(typed, word)))
        .map(word -> "; did you mean " + word + "?")
        .orElse("; " + fallback);
  }

  /** Returns the number of insertions, deletions, changes and swaps between two words. */
  private static int distance(String typed, String word) {
    String a = typed.substring(0, Math.min(typed.length(), LONGEST_QUOTE)).toLowerCase(Locale.ROOT);
    int[][] table = new int[a.length() + 1][word.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= word.length(); j++) {
        if (i == 0 || j == 0) {
          table[i][j] = i + j;
          continue;
        }
        int change = table[i - 1][j - 1] + (a.charAt(i - 1) == word.charAt(j - 1) ? 0 : 1);
        boolean swapped =
            i > 1
                && j > 1
                && a.charAt(i - 1) == word.charAt(j - 2)
                && a.charAt(i - 2) == word.charAt(j - 1);
        table[i][j] =
            Math.min(
                Math.min(table[i - 1][j], table[i][j - 1]) + 1,
                swapped ? Math.min(change, table[i - 2][j - 2] + 1) : change);
      }
    }
    return table[a.length()][word.length()];
  }
}
