/** Measures, for stage 8: single breaths, which need no steady rhythm. */
@NullMarked
package io.wisense.signal.breaths;

import org.jspecify.annotations.NullMarked;
