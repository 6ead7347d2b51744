package org.tasep.determinant.table;

import org.jspecify.annotations.Nullable;

/**
 * The last two entries of one particle. A new one is copied from the path, or follows from the row
 * of the particle ahead, once that is a level higher.
 */
abstract sealed class RearRow permits LinearRow, RationalRow {
  final Units units;
  Entry last;
  Entry before;

  RearRow(Units units, boolean monic) {
    this.units = units;
    this.last = new Entry(units, monic);
    this.before = new Entry(units, monic);
  }

  /** Takes the row ahead, if there is one. */
  static RearRow of(KeptRoots kept, int particle, @Nullable RearRow ahead) {
    return kept.heavy().length == 1
        ? new LinearRow(kept, particle)
        : new RationalRow(kept, particle, ahead == null ? Units.ones(kept) : ahead.units);
  }

  /** Goes up a level, and returns the entry that is to be overwritten. */
  final Entry rise() {
    Entry free = before;
    before = last;
    last = free.renewed();
    return last;
  }

  /** Goes up a level, and returns the entry there. */
  abstract Entry follow(RearRow ahead);
}
