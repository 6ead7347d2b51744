/** Reads tables of particles as people really save them, and earlier output. */
@NullMarked
package org.tasep.cli.input;

import org.jspecify.annotations.NullMarked;
