/** The coefficient form modulo many primes, for fractions and polynomials. */
@NullMarked
package org.tasep.determinant.exact;

import org.jspecify.annotations.NullMarked;
