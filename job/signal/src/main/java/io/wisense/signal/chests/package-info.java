/** Measures, for stage 5: where in the channel each chest moves, however irregularly. */
@NullMarked
package io.wisense.signal.chests;

import org.jspecify.annotations.NullMarked;
