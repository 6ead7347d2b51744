/** Monte Carlo. It works from the update rules alone, which makes it a check. */
@NullMarked
package org.tasep.sampling;

import org.jspecify.annotations.NullMarked;
