/** Exact arithmetic modulo many primes, and the way back to integers. */
@NullMarked
package org.tasep.arithmetic.modular;

import org.jspecify.annotations.NullMarked;
