/** One self-contained HTML page on a model. */
@NullMarked
package org.tasep.cli.report;

import org.jspecify.annotations.NullMarked;
