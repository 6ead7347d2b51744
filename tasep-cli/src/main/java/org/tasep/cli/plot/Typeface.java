package org.tasep.cli.plot;

import java.awt.geom.Path2D;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tasep.cli.options.Words;

/**
 * Liberation Sans, which has the widths of Arial and Helvetica, and DejaVu Sans for the signs of
 * mathematics that it lacks.
 */
final class Typeface {
  static final int INK = 0x222222;

  private final Font usual =
      new Font("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf");
  private @Nullable Font signs;

  /** Returns the font that draws a character of drawable text. */
  Font font(int point) {
    if (usual.has(point)) {
      return usual;
    }
    if (signs == null) {
      signs = new Font("dejavu/DejaVuSans.ttf");
    }
    return signs;
  }

  /** Scripts that run from right to left would come out reversed, so they count as lacking. */
  private boolean lacks(int point) {
    byte direction = Character.getDirectionality(point);
    return direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
        || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC
        || !font(point).has(point);
  }

  private static IntStream characters(String text) {
    return Normalizer.normalize(Words.printable(text), Normalizer.Form.NFC).codePoints();
  }

  /** Returns the characters of a text that cannot be drawn, each once. */
  String lacking(String text) {
    return characters(text)
        .distinct()
        .filter(this::lacks)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  /** Returns the characters of a text, with a question mark for each that cannot be drawn. */
  int[] drawable(String text) {
    return characters(text).map(point -> lacks(point) ? '?' : point).toArray();
  }

  double width(String text, double size) {
    return Arrays.stream(drawable(text)).mapToDouble(point -> font(point).advance(point)).sum()
        * size;
  }

  /** Returns the outline of text that starts at the origin, with y pointing down. */
  Path2D outline(String text, double size) {
    Path2D outline = new Path2D.Double();
    double x = 0;
    for (int point : drawable(text)) {
      font(point).trace(point, x, size, outline);
      x += font(point).advance(point) * size;
    }
    return outline;
  }
}
