/** The slowest modes of a ring; see docs/mathematics.md, "The spectrum". */
@NullMarked
package org.tasep.spectrum;

import org.jspecify.annotations.NullMarked;
