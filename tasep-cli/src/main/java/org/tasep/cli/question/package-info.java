/** Turns options into calls of the library, and its results into a table. */
@NullMarked
package org.tasep.cli.question;

import org.jspecify.annotations.NullMarked;
