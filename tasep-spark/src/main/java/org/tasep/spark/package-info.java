/** The sweep command, with its runs computed on a Spark cluster. */
@NullMarked
package org.tasep.spark;

import org.jspecify.annotations.NullMarked;
