package org.tasep.cli.plot;

/** Colours that readers with any common colour blindness can tell apart. */
final class Palette {
  static final int BLUE = 0x0072b2;
  static final int VERMILION = 0xd55e00;
  static final int GREY = 0x555555;
  static final int GRID = 0xe6e6e6;
  static final int WHITE = 0xffffff;

  /** Okabe and Ito's set, without its yellow, which is faint on paper. */
  private static final int[] DISTINCT = {
    BLUE, VERMILION, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000
  };

  /** Points on the viridis scale, whose lightness rises evenly. */
  private static final int[] SCALE = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };

  private Palette() {}

  /** Returns the colour of one of several series. */
  static int series(int index, int count) {
    return count <= DISTINCT.length ? DISTINCT[index] : scale(0.9 * index / (count - 1));
  }

  /** Returns the colour for a share from 0 to 1. */
  static int scale(double share) {
    double place = Math.max(0, Math.min(1, share)) * (SCALE.length - 1);
    int below = Math.min(SCALE.length - 2, (int) place);
    int colour = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      double mixed =
          (SCALE[below] >> shift & 0xff) * (below + 1 - place)
              + (SCALE[below + 1] >> shift & 0xff) * (place - below);
      colour |= (int) Math.round(mixed) << shift;
    }
    return colour;
  }
}
