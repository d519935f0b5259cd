/** Tells a chest that has stopped from a signal that was lost. */
@NullMarked
package io.wisense.signal.stillness;

import org.jspecify.annotations.NullMarked;
