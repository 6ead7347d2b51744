/** The stationary state of a ring, from the product form of its gaps (Evans). */
@NullMarked
package org.tasep.stationary;

import org.jspecify.annotations.NullMarked;
