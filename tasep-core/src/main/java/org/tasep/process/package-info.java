/** The process and the elementary questions about it, as every method sees them. */
@NullMarked
package org.tasep.process;

import org.jspecify.annotations.NullMarked;
