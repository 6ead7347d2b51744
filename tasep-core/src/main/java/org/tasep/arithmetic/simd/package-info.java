/** The innermost loops, each in a plain form and in the Vector API, with identical results. */
@NullMarked
package org.tasep.arithmetic.simd;

import org.jspecify.annotations.NullMarked;
