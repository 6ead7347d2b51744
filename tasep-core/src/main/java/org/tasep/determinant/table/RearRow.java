package org.tasep.determinant.table;

/** The entries of a particle, from those of the one ahead at the same level and the one below. */
interface RearRow {
  /** Takes the units of the row ahead. */
  static RearRow of(KeptRoots kept, int particle, Units ahead) {
    return kept.heavy().length == 1
        ? new LinearRow(kept, particle, ahead)
        : new RationalRow(kept, particle, ahead);
  }

  Units units();

  /** Takes the entry ahead at the level below the first that is to follow. */
  void take(Entry ahead);

  /**
   * Takes this row's own entry at that level, which the parallel update needs too. Returns it in
   * this row's units.
   */
  Entry takeOwn(Entry own);

  /** Returns the entry at the next level. It is valid until the second call from now. */
  Entry next(Entry ahead);
}
