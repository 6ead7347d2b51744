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

/** A TrueType font among the resources, read without any system library. Sizes are in ems. */
final class Font {
  private final String resource;
  private final TrueTypeFont font;
  private final CmapLookup glyphs;
  private final double unitsPerEm;

  Font(String resource) {
    this.resource = resource;
    try (InputStream in = open(resource)) {
      font = new TTFParser().parse(new RandomAccessReadBuffer(in));
      glyphs = font.getUnicodeCmapLookup();
      unitsPerEm = font.getUnitsPerEm();
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private static InputStream open(String resource) {
    return Objects.requireNonNull(Font.class.getResourceAsStream(resource), resource);
  }

  InputStream open() {
    return open(resource);
  }

  boolean has(int point) {
    return glyphs.getGlyphId(point) != 0;
  }

  double advance(int point) {
    try {
      return font.getAdvanceWidth(glyphs.getGlyphId(point)) / unitsPerEm;
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /** Adds the outline of a character that starts at x on the baseline, with y pointing down. */
  void trace(int point, double x, double size, Path2D outline) {
    double scale = size / unitsPerEm;
    try {
      GlyphData glyph = font.getGlyph().getGlyph(glyphs.getGlyphId(point));
      if (glyph != null) {
        outline.append(
            glyph.getPath().getPathIterator(new AffineTransform(scale, 0, 0, -scale, x, 0)), false);
      }
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
