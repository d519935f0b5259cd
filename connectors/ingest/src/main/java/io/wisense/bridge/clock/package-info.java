/** Turns a board's wrapping, drifting clock into a time line that only rises. */
@NullMarked
package io.wisense.bridge.clock;

import org.jspecify.annotations.NullMarked;
