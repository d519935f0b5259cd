/** Stage 1, last part: still frames are joined into a sliding window. */
@NullMarked
package io.wisense.signal.windowing;

import org.jspecify.annotations.NullMarked;
