package org.tasep.observable;

import org.tasep.process.PassageTime;

/** A subject that is about a passage time. Its rows do not use the time of their plan. */
public sealed interface OfPassage extends Subject permits PassageLaw, PassageMoments {
  PassageTime passage();
}
