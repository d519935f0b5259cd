/** Measures, stage 4: still frames are joined into a sliding window. */
@NullMarked
package io.wisense.signal.windowing;

import org.jspecify.annotations.NullMarked;
