/** Chooses the cheapest method that keeps the promise. */
@NullMarked
package org.tasep.method;

import org.jspecify.annotations.NullMarked;
