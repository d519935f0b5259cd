/** Measures, stage 7: the complex signal is projected to a real breathing waveform. */
@NullMarked
package io.wisense.signal.waveform;

import org.jspecify.annotations.NullMarked;
