package org.tasep.cli.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** An SVG figure, measured as a reader would: against the numbers printed along its axes. */
final class Drawing {
  /** The places of an axis's labels, each with its number. */
  record Ruler(List<double[]> labels, boolean log) {
    double read(double place) {
      double[] first = labels.get(0);
      double[] last = labels.get(labels.size() - 1);
      double share = (place - first[0]) / (last[0] - first[0]);
      return log
          ? first[1] * Math.pow(last[1] / first[1], share)
          : first[1] + share * (last[1] - first[1]);
    }

    double place(double value) {
      double[] first = labels.get(0);
      double[] last = labels.get(labels.size() - 1);
      return first[0] + (value - first[1]) / (last[1] - first[1]) * (last[0] - first[0]);
    }
  }

  final Ruler across;
  final Ruler up;
  private final Ruler colours;
  private final Document svg;

  Drawing(Path file, boolean logAcross, boolean logUp) throws Exception {
    svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    double[] frame =
        all("polyline").stream()
            .filter(line -> line.getAttribute("stroke").equals("#222222"))
            .map(Drawing::points)
            .filter(points -> points.length == 10)
            .findFirst()
            .orElseThrow();
    across = new Ruler(new ArrayList<>(), logAcross);
    up = new Ruler(new ArrayList<>(), logUp);
    colours = new Ruler(new ArrayList<>(), false);
    List<Element> texts = all("text");
    for (int k = 0; k < texts.size(); k++) {
      Element text = texts.get(k);
      String label = text.getTextContent().replace('\u2212', '-');
      if (!text.getAttribute("font-size").equals("9.0") || !label.matches("-?[\\d.]+")) {
        continue;
      }
      double[] at = numbers(text.getAttribute("transform").replaceAll("translate\\(|\\)", ""));
      double value = Double.parseDouble(label);
      if (texts.get(k + 1).getAttribute("font-size").equals("7.0")) {
        String exponent = texts.get(k + 1).getTextContent().replace('\u2212', '-');
        value = Double.parseDouble("1e" + exponent);
        // A power is centred on its tick together with its exponent.
        at[0] -=
            (new Typeface().width("10", 9)
                    - new Typeface().width(texts.get(k + 1).getTextContent(), 7))
                / 2;
      }
      if (at[1] > frame[5] + 8) {
        across.labels().add(new double[] {at[0], value});
      } else {
        (at[0] < frame[0] ? up : colours).labels().add(new double[] {at[1] - 3, value});
      }
    }
  }

  Drawing(Path file) throws Exception {
    this(file, false, false);
  }

  private List<Element> all(String tag) {
    NodeList nodes = svg.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(k -> (Element) nodes.item(k)).toList();
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split("[ ,]")).mapToDouble(Double::parseDouble).toArray();
  }

  private static double[] points(Element shape) {
    return numbers(shape.getAttribute("points"));
  }

  List<String> words() {
    return all("text").stream().map(Element::getTextContent).toList();
  }

  /** Returns x and y of each point of the first line in this colour. */
  List<double[]> curve(int colour) {
    double[] points =
        all("polyline").stream()
            .filter(line -> line.getAttribute("stroke").equals("#%06x".formatted(colour)))
            .map(Drawing::points)
            .findFirst()
            .orElseThrow();
    return IntStream.range(0, points.length / 2)
        .mapToObj(k -> new double[] {across.read(points[2 * k]), up.read(points[2 * k + 1])})
        .toList();
  }

  /** Returns the middle and the height of each bar. */
  List<double[]> bars() {
    return all("polygon").stream()
        .filter(bar -> bar.getAttribute("fill").equals("#%06x".formatted(Palette.BLUE)))
        .map(Drawing::points)
        .map(points -> new double[] {across.read((points[0] + points[2]) / 2), up.read(points[1])})
        .toList();
  }

  /** Returns the time at the upper edge of a heat map. */
  double lastTime() {
    return up.read(Double.parseDouble(all("image").get(0).getAttribute("y")));
  }

  /** Returns the value that the colour scale gives to the colour at a point of a heat map. */
  double heat(double x, double y) throws IOException {
    Element map = all("image").get(0);
    Element scale = all("image").get(1);
    BufferedImage cells = pixels(map);
    BufferedImage gradient = pixels(scale);
    int colour =
        cells.getRGB(
            (int) (cells.getWidth() * (across.place(x) - size(map, "x")) / size(map, "width")),
            (int) (cells.getHeight() * (up.place(y) - size(map, "y")) / size(map, "height")));
    int nearest = 0;
    for (int row = 0; row < gradient.getHeight(); row++) {
      if (distance(gradient.getRGB(0, row), colour)
          < distance(gradient.getRGB(0, nearest), colour)) {
        nearest = row;
      }
    }
    return colours.read(
        size(scale, "y") + size(scale, "height") * nearest / (gradient.getHeight() - 1));
  }

  private static int distance(int first, int second) {
    return IntStream.of(0, 8, 16)
        .map(shift -> Math.abs((first >> shift & 255) - (second >> shift & 255)))
        .sum();
  }

  private static double size(Element image, String name) {
    return Double.parseDouble(image.getAttribute(name));
  }

  private static BufferedImage pixels(Element image) throws IOException {
    String data = image.getAttribute("xlink:href");
    return ImageIO.read(
        new ByteArrayInputStream(
            Base64.getDecoder().decode(data.substring(data.indexOf(',') + 1))));
  }
}
