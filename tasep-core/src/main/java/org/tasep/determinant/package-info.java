/** The determinant solution. It answers points and joint tails, in batches, and nothing else. */
@NullMarked
package org.tasep.determinant;

import org.jspecify.annotations.NullMarked;
