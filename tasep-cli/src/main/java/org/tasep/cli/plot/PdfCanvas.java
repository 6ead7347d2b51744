package org.tasep.cli.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.util.Matrix;

/** Draws into a one-page PDF with its fonts embedded, as journals ask. */
final class PdfCanvas implements Canvas {
  private final Typeface typeface;
  private final double pageHeight;
  private final PDDocument document = new PDDocument();
  private final PDPageContentStream content;
  private final Map<Font, PDType0Font> embedded = new HashMap<>();

  private interface Drawing {
    void run() throws IOException;
  }

  PdfCanvas(double width, double height, Typeface typeface) {
    this.typeface = typeface;
    this.pageHeight = height;
    PDPage page = new PDPage(new PDRectangle((float) width, (float) height));
    document.addPage(page);
    // A fixed identifier makes the same figure the same bytes.
    document.setDocumentId(1L);
    try {
      this.content = new PDPageContentStream(document, page);
      content.setLineJoinStyle(1);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  @Override
  public void line(double[] points, int colour, double width, double dash) {
    draw(
        () -> {
          content.setStrokingColor(share(colour, 16), share(colour, 8), share(colour, 0));
          content.setLineWidth((float) width);
          content.setLineDashPattern(
              dash > 0 ? new float[] {(float) dash, (float) dash * 0.6f} : new float[0], 0);
          trace(points);
          content.stroke();
        });
  }

  @Override
  public void fill(double[] points, int colour) {
    draw(
        () -> {
          useInk(colour);
          trace(points);
          content.fill();
        });
  }

  @Override
  public void text(String text, double x, double y, double size, double anchor, boolean upward) {
    draw(
        () -> {
          Matrix place =
              Matrix.getRotateInstance(
                  upward ? Math.PI / 2 : 0, (float) x, (float) (pageHeight - y));
          place.translate((float) (-anchor * typeface.width(text, size)), 0);
          useInk(Typeface.INK);
          content.beginText();

          content.setTextMatrix(place);
          int[] points = typeface.drawable(text);
          for (int first = 0, end = 0; first < points.length; first = end) {
            Font font = typeface.font(points[first]);
            while (end < points.length && typeface.font(points[end]).equals(font)) {
              end++;
            }
            content.setFont(embed(font), (float) size);
            content.showText(new String(points, first, end - first));
          }
          content.endText();
        });
  }

  @Override
  public void image(BufferedImage image, double x, double y, double width, double height) {
    draw(
        () ->
            content.drawImage(
                LosslessFactory.createFromImage(document, image),
                (float) x,
                (float) (pageHeight - y - height),
                (float) width,
                (float) height));
  }

  @Override
  public byte[] finish() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    draw(
        () -> {
          content.close();
          document.save(bytes);
          document.close();
        });
    return bytes.toByteArray();
  }

  private PDType0Font embed(Font font) throws IOException {
    PDType0Font known = embedded.get(font);
    if (known == null) {
      try (InputStream in = font.open()) {
        known = PDType0Font.load(document, in);
      }
      embedded.put(font, known);
    }
    return known;
  }

  private void useInk(int colour) throws IOException {
    content.setNonStrokingColor(share(colour, 16), share(colour, 8), share(colour, 0));
  }

  private void trace(double[] points) throws IOException {
    content.moveTo((float) points[0], (float) (pageHeight - points[1]));
    for (int k = 2; k < points.length; k += 2) {
      content.lineTo((float) points[k], (float) (pageHeight - points[k + 1]));
    }
  }

  private static float share(int colour, int shift) {
    return (colour >> shift & 0xff) / 255f;
  }

  private static void draw(Drawing drawing) {
    try {
      drawing.run();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}
