/**
 * Figures. They are drawn here and not by a chart library, because those need the system's fonts,
 * which a bare server lacks. The one typeface comes with PDFBox.
 */
@NullMarked
package org.tasep.cli.plot;

import org.jspecify.annotations.NullMarked;
