/** Measures, stage 1: batches become 1 s frames on the device's own clock. */
@NullMarked
package io.wisense.signal.framing;

import org.jspecify.annotations.NullMarked;
