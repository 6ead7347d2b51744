/** The values that go into a question and come out of it. */
@NullMarked
package org.tasep.model;

import org.jspecify.annotations.NullMarked;
