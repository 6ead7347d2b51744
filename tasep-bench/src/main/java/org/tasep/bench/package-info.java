/** Benchmarks of the kernels, and the soak test of the digits. */
@NullMarked
package org.tasep.bench;

import org.jspecify.annotations.NullMarked;
