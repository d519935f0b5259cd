/** Keeps each alert's evidence in the history. */
@NullMarked
package io.wisense.history.evidence;

import org.jspecify.annotations.NullMarked;
