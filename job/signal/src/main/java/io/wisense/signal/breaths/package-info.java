/** Breath counting: finds single breaths in a waveform, with no need for a steady rhythm. */
@NullMarked
package io.wisense.signal.breaths;

import org.jspecify.annotations.NullMarked;
