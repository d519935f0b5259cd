/** Measures: one result for each bed and second, out of those of a room's receivers. */
@NullMarked
package io.wisense.rooms;

import org.jspecify.annotations.NullMarked;
