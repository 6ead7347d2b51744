package org.tasep.cli.plot;

import java.awt.image.BufferedImage;

/** A surface to draw on, in points from the top left. Colours are 0xRRGGBB. */
interface Canvas {
  /** Draws a line through the points x0, y0, x1, y1, …. A dash of 0 is solid. */
  void line(double[] points, int colour, double width, double dash);

  /** Fills the polygon with these corners. */
  void fill(double[] points, int colour);

  /**
   * Writes text on a baseline.
   *
   * @param anchor the share of its width that comes before the point
   * @param upward whether it runs from the bottom to the top
   */
  void text(String text, double x, double y, double size, double anchor, boolean upward);

  /** Stretches an image over a rectangle, without smoothing. */
  void image(BufferedImage image, double x, double y, double width, double height);

  byte[] finish();
}
