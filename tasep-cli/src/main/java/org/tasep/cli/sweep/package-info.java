/** One question for every combination of some options, kept in a file that can be resumed. */
@NullMarked
package org.tasep.cli.sweep;

import org.jspecify.annotations.NullMarked;
