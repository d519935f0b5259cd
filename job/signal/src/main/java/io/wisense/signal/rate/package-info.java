/** Stage 5: the rate from the waveform's autocorrelation, and the result that carries it. */
@NullMarked
package io.wisense.signal.rate;

import org.jspecify.annotations.NullMarked;
