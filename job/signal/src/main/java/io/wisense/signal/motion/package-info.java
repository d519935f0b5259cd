/** Stage 1, second part: frames with gross movement are set aside. */
@NullMarked
package io.wisense.signal.motion;

import org.jspecify.annotations.NullMarked;
