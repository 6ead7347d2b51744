/** The entry to the library: build a {@link org.tasep.Tasep}, pick times, and ask. */
@NullMarked
package org.tasep;

import org.jspecify.annotations.NullMarked;
