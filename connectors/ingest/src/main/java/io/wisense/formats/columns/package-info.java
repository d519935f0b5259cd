/** Finds and reads CSI in the columns that people's own scripts save. */
@NullMarked
package io.wisense.formats.columns;

import org.jspecify.annotations.NullMarked;
