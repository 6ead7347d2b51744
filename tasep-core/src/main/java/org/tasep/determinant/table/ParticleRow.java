package org.tasep.determinant.table;

import org.jspecify.annotations.Nullable;

/**
 * The last two entries of one particle. A new one is copied from the path, or follows from the row
 * of the particle ahead, once that is a level higher.
 */
abstract sealed class ParticleRow permits LinearRow, RationalRow {
  final ResidueScales scales;
  Entry last;
  Entry before;

  ParticleRow(ResidueScales scales, boolean monic) {
    this.scales = scales;
    this.last = new Entry(scales, monic);
    this.before = new Entry(scales, monic);
  }

  /** Takes the row ahead, if there is one. */
  static ParticleRow of(KeptRoots kept, int particle, @Nullable ParticleRow ahead) {
    return kept.heavy().length == 1
        ? new LinearRow(kept, particle)
        : new RationalRow(kept, particle, ahead == null ? ResidueScales.ones(kept) : ahead.scales);
  }

  /** Goes up a level, and returns the entry that is to be overwritten. */
  final Entry rise() {
    Entry free = before;
    before = last;
    last = free.renewed();
    return last;
  }

  /** Goes up a level, and returns the entry there. */
  abstract Entry follow(ParticleRow ahead);
}
