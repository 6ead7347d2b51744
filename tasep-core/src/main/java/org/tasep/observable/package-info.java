/**
 * What each question means: its rows in elementary probabilities, and as a statistic of histories.
 */
@NullMarked
package org.tasep.observable;

import org.jspecify.annotations.NullMarked;
