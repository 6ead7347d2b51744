/**
 * Turns points and joint tails into the quantities that users ask for, once for all number types.
 */
@NullMarked
package org.tasep.observable;

import org.jspecify.annotations.NullMarked;
