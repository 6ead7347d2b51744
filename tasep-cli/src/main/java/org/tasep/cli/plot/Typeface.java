package org.tasep.cli.plot;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * Liberation Sans, which has the widths of Arial and Helvetica, read without any system library.
 */
final class Typeface {
  static final int INK = 0x222222;

  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private final TrueTypeFont font;
  private final CmapLookup glyphs;
  private final double unitsPerEm;

  Typeface() {
    try (InputStream in = open()) {
      font = new TTFParser().parse(new RandomAccessReadBuffer(in));
      glyphs = font.getUnicodeCmapLookup();
      unitsPerEm = font.getUnitsPerEm();
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  static InputStream open() {
    return Objects.requireNonNull(Typeface.class.getResourceAsStream(RESOURCE), RESOURCE);
  }

  /** Replaces the characters that the typeface lacks. */
  String drawable(String text) {
    StringBuilder result = new StringBuilder();
    text.codePoints()
        .forEach(point -> result.appendCodePoint(glyphs.getGlyphId(point) == 0 ? '?' : point));
    return result.toString();
  }

  double width(String text, double size) {
    return drawable(text).codePoints().mapToDouble(this::advance).sum() * size / unitsPerEm;
  }

  /** Returns the outline of text that starts at the origin, with y pointing down. */
  Path2D outline(String text, double size) {
    Path2D outline = new Path2D.Double();
    double scale = size / unitsPerEm;
    double x = 0;
    for (int point : drawable(text).codePoints().toArray()) {
      try {
        GlyphData glyph = font.getGlyph().getGlyph(glyphs.getGlyphId(point));
        if (glyph != null) {
          outline.append(
              glyph.getPath().getPathIterator(new AffineTransform(scale, 0, 0, -scale, x, 0)),
              false);
        }
      } catch (IOException problem) {
        throw new UncheckedIOException(problem);
      }
      x += advance(point) * scale;
    }
    return outline;
  }

  private double advance(int point) {
    try {
      return font.getAdvanceWidth(glyphs.getGlyphId(point));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
