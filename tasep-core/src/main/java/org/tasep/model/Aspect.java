package org.tasep.model;

/** What of a ring is watched as it forgets its start. */
public enum Aspect {
  /** The gaps, which govern the velocity and the laws of gaps and jams. */
  GAPS,
  /** The occupied sites, each with the rate of its particle. */
  DENSITY,
  /** The site of each particle. */
  POSITIONS
}
