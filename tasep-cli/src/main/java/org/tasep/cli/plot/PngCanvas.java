package org.tasep.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws into a PNG of 300 dots to the inch. */
final class PngCanvas implements Canvas {
  private static final double DOTS_PER_INCH = 300;
  private static final double PIXELS_PER_POINT = DOTS_PER_INCH / 72;
  private static final double METRES_PER_INCH = 0.0254;

  private final Typeface typeface;
  private final BufferedImage pixels;
  private final Graphics2D graphics;

  PngCanvas(double width, double height, Typeface typeface) {
    this.typeface = typeface;
    this.pixels =
        new BufferedImage(
            (int) (width * PIXELS_PER_POINT),
            (int) (height * PIXELS_PER_POINT),
            BufferedImage.TYPE_INT_RGB);
    this.graphics = pixels.createGraphics();
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  static byte[] encode(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, withResolution(writer, image)));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  /** The chunk pHYs tells a page layout how large the picture is in print. */
  private static IIOMetadata withResolution(ImageWriter writer, BufferedImage image)
      throws IOException {
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    String dotsPerMetre = Long.toString(Math.round(DOTS_PER_INCH / METRES_PER_INCH));
    IIOMetadataNode chunk = new IIOMetadataNode("pHYs");
    chunk.setAttribute("pixelsPerUnitXAxis", dotsPerMetre);
    chunk.setAttribute("pixelsPerUnitYAxis", dotsPerMetre);
    chunk.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(chunk);
    metadata.mergeTree(root.getNodeName(), root);
    return metadata;
  }

  @Override
  public void line(double[] points, int colour, double width, double dash) {
    float[] pattern = dash > 0 ? new float[] {(float) dash, (float) dash * 0.6f} : null;
    graphics.setStroke(
        new BasicStroke(
            (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0));
    graphics.setColor(new Color(colour));
    graphics.draw(path(points));
  }

  @Override
  public void fill(double[] points, int colour) {
    graphics.setColor(new Color(colour));
    graphics.fill(path(points));
  }

  @Override
  public void text(String text, double x, double y, double size, double anchor, boolean upward) {
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.quadrantRotate(upward ? -1 : 0);
    place.translate(-anchor * typeface.width(text, size), 0);
    graphics.setColor(new Color(Typeface.INK));
    graphics.fill(place.createTransformedShape(typeface.outline(text, size)));
  }

  @Override
  public void image(BufferedImage image, double x, double y, double width, double height) {
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
    graphics.drawImage(
        image,
        new AffineTransform(width / image.getWidth(), 0, 0, height / image.getHeight(), x, y),
        null);
  }

  @Override
  public byte[] finish() {
    return encode(pixels);
  }

  private static Path2D path(double[] points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points[0], points[1]);
    for (int k = 2; k < points.length; k += 2) {
      path.lineTo(points[k], points[k + 1]);
    }
    return path;
  }
}
