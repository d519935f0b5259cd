/** Measures, for stage 8: whether a chest is still, or only out of view. */
@NullMarked
package io.wisense.signal.stillness;

import org.jspecify.annotations.NullMarked;
