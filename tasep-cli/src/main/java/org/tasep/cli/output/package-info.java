/** Writes tables, and writes files whole or not at all. */
@NullMarked
package org.tasep.cli.output;

import org.jspecify.annotations.NullMarked;
