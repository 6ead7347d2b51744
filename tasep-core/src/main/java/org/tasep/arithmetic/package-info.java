/** Number types and determinants. Nothing here knows about particles. */
@NullMarked
package org.tasep.arithmetic;

import org.jspecify.annotations.NullMarked;
