/** Reads each source on its thread, and leads its bytes through to batches. */
@NullMarked
package io.wisense.bridge.reading;

import org.jspecify.annotations.NullMarked;
