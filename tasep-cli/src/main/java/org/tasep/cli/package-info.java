/** The command line. Its commands, options and output are the interface; its classes are not. */
@NullMarked
package org.tasep.cli;

import org.jspecify.annotations.NullMarked;
