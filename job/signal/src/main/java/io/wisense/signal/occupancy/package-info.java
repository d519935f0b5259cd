/** Occupancy: whether anybody is in the room. One link sees a room, and not a bed. */
@NullMarked
package io.wisense.signal.occupancy;

import org.jspecify.annotations.NullMarked;
