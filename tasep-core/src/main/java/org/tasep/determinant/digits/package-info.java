/** The determinant in multi-word floating point: the root form on a ring, balls on a line. */
@NullMarked
package org.tasep.determinant.digits;

import org.jspecify.annotations.NullMarked;
