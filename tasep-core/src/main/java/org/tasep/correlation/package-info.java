/** Questions about two counts, at one time or two. */
@NullMarked
package org.tasep.correlation;

import org.jspecify.annotations.NullMarked;
