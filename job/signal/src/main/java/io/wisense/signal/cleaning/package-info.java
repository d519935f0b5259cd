/** From raw packets to 10 samples/s that are free of the packets' random gain and phase. */
@NullMarked
package io.wisense.signal.cleaning;

import org.jspecify.annotations.NullMarked;
