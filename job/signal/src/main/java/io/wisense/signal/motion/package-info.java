/** Measures, stage 3: frames with gross movement are set aside. */
@NullMarked
package io.wisense.signal.motion;

import org.jspecify.annotations.NullMarked;
