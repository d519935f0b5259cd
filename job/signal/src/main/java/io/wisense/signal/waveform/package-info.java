/** Stage 4: from the complex signal to a clean, real breathing waveform. */
@NullMarked
package io.wisense.signal.waveform;

import org.jspecify.annotations.NullMarked;
