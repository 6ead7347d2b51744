/** The master equation. It works from the update rules alone, which makes it a check. */
@NullMarked
package org.tasep.master;

import org.jspecify.annotations.NullMarked;
