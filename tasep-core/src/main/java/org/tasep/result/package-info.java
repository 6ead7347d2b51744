/** Turns numbers into the rows that users see. */
@NullMarked
package org.tasep.result;

import org.jspecify.annotations.NullMarked;
