/** The commands and options, and the syntax of their values. */
@NullMarked
package org.tasep.cli.options;

import org.jspecify.annotations.NullMarked;
