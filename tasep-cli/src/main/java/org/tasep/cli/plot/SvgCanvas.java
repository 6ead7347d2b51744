package org.tasep.cli.plot;

import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;

/** Draws into SVG, which can also stand inside an HTML page. */
final class SvgCanvas implements Canvas {
  private final StringBuilder svg = new StringBuilder();

  SvgCanvas(double width, double height, String title) {
    svg.append(
        format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" role=\"img\""
                + " width=\"%.0fpt\" height=\"%.0fpt\" viewBox=\"0 0 %.0f %.0f\""
                + " font-family=\"Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif\" stroke-linejoin=\"round\">\n",
            width, height, width, height));
    svg.append("<title>").append(Markup.escape(title)).append("</title>\n");
  }

  @Override
  public void line(double[] points, int colour, double width, double dash) {
    svg.append(
        format("<polyline fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.2f\"", colour, width));
    svg.append(dash > 0 ? format(" stroke-dasharray=\"%.1f %.1f\"", dash, dash * 0.6) : "");
    close(points);
  }

  @Override
  public void fill(double[] points, int colour) {
    svg.append(format("<polygon fill=\"#%06x\"", colour));
    close(points);
  }

  private void close(double[] points) {
    svg.append(" points=\"");
    for (int k = 0; k < points.length; k++) {
      svg.append(k == 0 ? "" : k % 2 == 0 ? " " : ",")
          .append(BigDecimal.valueOf(Math.round(points[k] * 100), 2));
    }
    svg.append("\"/>\n");
  }

  @Override
  public void text(String text, double x, double y, double size, double anchor, boolean upward) {
    svg.append(
        format(
            "<text transform=\"translate(%.2f %.2f)%s\" font-size=\"%.1f\" fill=\"#%06x\" text-anchor=\"%s\">%s</text>\n",
            x,
            y,
            upward ? " rotate(-90)" : "",
            size,
            Typeface.INK,
            anchor == 0 ? "start" : anchor == 1 ? "end" : "middle",
            Markup.escape(text)));
  }

  @Override
  public void image(BufferedImage image, double x, double y, double width, double height) {
    svg.append(
        format(
            "<image x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\""
                + " style=\"image-rendering:pixelated\" xlink:href=\"data:image/png;base64,%s\"/>\n",
            x, y, width, height, Base64.getEncoder().encodeToString(PngCanvas.encode(image))));
  }

  @Override
  public byte[] finish() {
    return (svg + "</svg>\n").getBytes(StandardCharsets.UTF_8);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
