/** Complex balls in multi-word floating point, a vector at a time, and their determinants. */
@NullMarked
package org.tasep.arithmetic.floating;

import org.jspecify.annotations.NullMarked;
