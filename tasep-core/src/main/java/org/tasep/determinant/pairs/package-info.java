/** Tables of joint tails of two particles; see docs/mathematics.md, "Two particles, two times". */
@NullMarked
package org.tasep.determinant.pairs;

import org.jspecify.annotations.NullMarked;
