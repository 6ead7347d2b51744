package org.tasep.determinant.table;

import org.jspecify.annotations.Nullable;

/**
 * A probability that is read off the entries of one particle, as a function of its level y.
 *
 * @param size the length of a jam, or the width of a gap
 */
record LevelEvent(Kind kind, int particle, long size) {
  /** What the probability is of. */
  enum Kind {
    /** The particle is at y or beyond. */
    TAIL,
    /** It is so one step later. */
    NEXT_TAIL,
    /** In continuous time, it is at y − 1 with an empty site ahead. */
    FREE,
    /** It is at y − 1 or beyond, and the particle so many places ahead is at y or beyond. */
    JAM,
    /** It is at y or beyond, and the one behind it is so many levels below y. */
    GAP;

    /** Returns whether the event at a higher level is always part of that at a lower one. */
    boolean fallsWithLevel() {
      return this != FREE && this != GAP;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LevelEvent that
        && kind == that.kind
        && particle == that.particle
        && size == that.size;
  }

  @Override
  public int hashCode() {
    return (kind.hashCode() * 8191 + particle) * 8191 + (int) size;
  }
}
