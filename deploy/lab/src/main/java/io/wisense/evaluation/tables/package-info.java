/** Reads the tables that users write. */
@NullMarked
package io.wisense.evaluation.tables;

import org.jspecify.annotations.NullMarked;
