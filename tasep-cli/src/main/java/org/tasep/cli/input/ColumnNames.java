package org.tasep.cli.input;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the name of a column says. It means the site or the rate only if every word of it is known
 * to leave that meaning alone: "hop rate" is the rate, and "brake rate" is not.
 */
final class ColumnNames {
  /** How surely a name means a column. A plain word beats a symbol, and equals are ambiguous. */
  enum Certainty {
    NONE,
    SYMBOL,
    WORD
  }

  private static final Set<String> SITE_WORDS =
      words(
          "site sites position positions pos location locations cell cells coordinate coordinates"
              + " platz ort stelle zelle positionen startposition gitterplatz posicion sitio posizione sito posicao plaats positie");
  private static final Set<String> SITE_SYMBOLS = words("x xi start");
  private static final Set<String> RATE_WORDS =
      words(
          "rate rates probability probabilities prob hoprate hoppingrate jumprate"
              + " raten sprungrate wahrscheinlichkeit taux probabilite tasa probabilidad tasso probabilita taxa probabilidade");
  private static final Set<String> RATE_SYMBOLS =
      words(
          "v vi speed speeds velocity velocities p pi geschwindigkeit vitesse velocidad velocita");

  /** Words that leave the meaning of a name alone. */
  private static final Set<String> NEUTRAL =
      words(
          "start starting initial initiale inicial init original hop hops hopping jump jumping move moving forward right"
              + " particle particles car cars vehicle vehicles walker lattice ring road of the a per step each to on in de saut"
              + " m cm mm km i j k 0 t index idx id number no nr value values percent pct own free intrinsic individual");

  private static final Set<String> TIME_WORDS =
      words(
          "time times timestamp timestep step steps frame frames tick zeit schritt temps tiempo tempo tijd");
  private static final Set<String> TIME_SYMBOLS =
      words("t snapshot iteration sweep seconds secs sec");
  private static final Set<String> ID_WORDS =
      words(
          "particle particles car cars vehicle vehicles veh walker pedestrian ped person agent bike track"
              + " teilchen partikel fahrzeug particule vehicule particula vehiculo");
  private static final Set<String> ID_SYMBOLS = words("id pid name label");
  private static final Set<String> RUN_WORDS =
      words(
          "run runs replicate replica replication rep trial realisation realization experiment simulation sim seed lauf");

  /** Words that leave the meaning of a time, an id or a run alone. */
  private static final Set<String> COUNTING =
      words("id index idx number num no nr name of in s ms");

  private static final Set<String> NUMBERING =
      words("id index idx particle car vehicle number no nr i j k n unnamed row");
  private static final Set<String> OCCUPATION =
      words("occupied occupation occupancy occ filled eta tau");
  private static final Set<String> STATES =
      words("state status n sigma spin rho density present value content");
  private static final Set<String> SPEEDS =
      words("v vi speed speeds velocity velocities geschwindigkeit vitesse velocidad velocita");
  private static final Set<String> UNITS =
      words(
          "1 s sec second seconds hz unit units time timestep tick cent based from dimensionless au u cell cells site sites");
  private static final Set<String> OTHERS =
      words("gap gaps headway distance spacing time name label type lane brake count");
  private static final Set<String> STATISTICS =
      words(
          "average averages avg mean means median total totals subtotal sum std stdev stddev sd variance overall"
              + " mittelwert durchschnitt summe gesamt ergebnis gesamtergebnis moyenne somme promedio media suma totale gemiddelde totaal");

  private ColumnNames() {}

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  /** Returns the words of a name, without its units, accents and letter case. */
  private static List<String> wordsOf(String name) {
    String bare =
        Normalizer.normalize(name.length() > 100 ? "" : name, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll(
                "[(\\[](?![^)\\]]*(?i:brak|brems|slow|stop|stay|stall|wait|dawdl|deceler|randomi|final|end|1-based|1e|10\\^|1000|mille|\\u2030))[^)\\]]*+[)\\]]",
                " ")
            .replaceAll("(?<=[a-z])(?=[A-Z][a-z])|(?<=\\p{L})(?=0\\b)", " ")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\d]++", " ")
            .strip();
    return bare.isEmpty() ? List.of() : List.of(bare.split(" ", -1));
  }

  static Certainty ofSite(String name) {
    return certainty(wordsOf(name), SITE_WORDS, SITE_SYMBOLS, NEUTRAL);
  }

  static Certainty ofRate(String name) {
    return certainty(wordsOf(name), RATE_WORDS, RATE_SYMBOLS, NEUTRAL);
  }

  static Certainty ofTime(String name) {
    return certainty(wordsOf(withIdApart(name)), TIME_WORDS, TIME_SYMBOLS, COUNTING);
  }

  static Certainty ofId(String name) {
    return certainty(wordsOf(withIdApart(name)), ID_WORDS, ID_SYMBOLS, COUNTING);
  }

  static Certainty ofRun(String name) {
    return certainty(wordsOf(withIdApart(name)), RUN_WORDS, Set.of(), COUNTING);
  }

  private static String withIdApart(String name) {
    return name.replaceFirst("(?i)(?<=\\p{L}{3})id$", " id");
  }

  /** Returns whether a first column has the name that pandas and R give to the numbers of rows. */
  static boolean isRowIndex(String name) {
    return name.matches("(?i)|index|row|unnamed: 0|\\.\\.\\.1");
  }

  private static Certainty certainty(
      List<String> name, Set<String> words, Set<String> symbols, Set<String> neutral) {
    if (!name.stream()
        .allMatch(
            word -> words.contains(word) || symbols.contains(word) || neutral.contains(word))) {
      return Certainty.NONE;
    }
    return name.stream().anyMatch(words::contains)
        ? Certainty.WORD
        : name.stream().anyMatch(symbols::contains) ? Certainty.SYMBOL : Certainty.NONE;
  }

  static boolean namesSite(String name) {
    return ofSite(name) != Certainty.NONE;
  }

  static boolean namesRate(String name) {
    return ofRate(name) != Certainty.NONE;
  }

  /** Returns whether a name has a word that tables of particles use for a column. */
  static boolean isFamiliar(String name) {
    return Stream.of(
            SITE_WORDS, SITE_SYMBOLS, RATE_WORDS, RATE_SYMBOLS, NUMBERING, OCCUPATION, OTHERS)
        .anyMatch(known -> wordsOf(name).stream().anyMatch(known::contains));
  }

  /** Returns whether a column numbers the particles. An unnamed first one does. */
  static boolean numbersRows(String name) {
    return NUMBERING.containsAll(wordsOf(name));
  }

  static boolean namesOccupation(String name) {
    return wordsOf(name).stream().anyMatch(OCCUPATION::contains);
  }

  static boolean mayNameOccupation(String name) {
    return wordsOf(name).stream().anyMatch(STATES::contains);
  }

  static boolean namesSpeed(String name) {
    return ofRate(name) == Certainty.SYMBOL && wordsOf(name).stream().anyMatch(SPEEDS::contains);
  }

  static boolean hasUnitOfSpeed(String name) {
    return name.matches("(?i).*\\b(k?m ?/ ?[hs]|k?m [hs]|kph|mph)\\b.*");
  }

  static boolean hasUnitOfLength(String name) {
    return name.matches("(?i).*[\\W_]([ckm]?m|ft|met(er|re)s?)\\W*+");
  }

  /** Returns whether the brackets of a name hold a word that is neither a unit nor harmless. */
  static boolean hasUnknownRemark(String name) {
    return wordsOf(name.replaceAll("[(\\[\\])]", " ")).stream()
        .anyMatch(
            word ->
                Stream.of(NEUTRAL, UNITS, SITE_WORDS, SITE_SYMBOLS, RATE_WORDS, RATE_SYMBOLS)
                    .noneMatch(known -> known.contains(word)));
  }

  /** Returns whether a cell labels a row that sums up the others, as "Average" does. */
  static boolean namesStatistic(String cell) {
    List<String> words = wordsOf(cell);
    return cell.matches("[\\u00d8\\u00f8\\u2300\\u03a3\\u2211]")
        || words.stream().limit(words.size() <= 2 ? 2 : 1).anyMatch(STATISTICS::contains);
  }

  static boolean isPercent(String name) {
    return name.contains("%") || name.toLowerCase(Locale.ROOT).matches(".*(per ?cent|pct).*");
  }
}
