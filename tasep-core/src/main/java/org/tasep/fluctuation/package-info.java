/** Cumulants and large deviations of the hops on a ring, at long times. */
@NullMarked
package org.tasep.fluctuation;

import org.jspecify.annotations.NullMarked;
