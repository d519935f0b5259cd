/** Measures, stage 6: the ratio streams are aligned and summed into one complex signal. */
@NullMarked
package io.wisense.signal.combination;

import org.jspecify.annotations.NullMarked;
