/**
 * Chooses the cheapest way that keeps the promise, and repeats it until every row has its digits.
 */
@NullMarked
package org.tasep.route;

import org.jspecify.annotations.NullMarked;
