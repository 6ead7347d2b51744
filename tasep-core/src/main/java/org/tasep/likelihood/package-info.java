/** The probability of observed snapshots, and its derivatives by the rates. */
@NullMarked
package org.tasep.likelihood;

import org.jspecify.annotations.NullMarked;
