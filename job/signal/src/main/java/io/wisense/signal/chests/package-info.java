/** Finds where in the channel each chest moves, however irregularly, and keeps them apart. */
@NullMarked
package io.wisense.signal.chests;

import org.jspecify.annotations.NullMarked;
