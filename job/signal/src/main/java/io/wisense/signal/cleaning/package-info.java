/**
 * Measures, stage 2: raw packets become 10 samples/s, free of the packets' random gain and phase.
 */
@NullMarked
package io.wisense.signal.cleaning;

import org.jspecify.annotations.NullMarked;
