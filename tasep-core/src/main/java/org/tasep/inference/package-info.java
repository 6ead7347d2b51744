/** From observed snapshots to fitted rates, and to a verdict on a model. */
@NullMarked
package org.tasep.inference;

import org.jspecify.annotations.NullMarked;
