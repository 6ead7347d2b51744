package org.tasep.cli.plot;

import org.tasep.cli.options.Words;

/** Keeps text as text in HTML and SVG. */
public final class Markup {
  private Markup() {}

  public static String escape(String text) {
    return Words.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
