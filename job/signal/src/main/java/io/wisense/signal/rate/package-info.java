/** Measures, stage 8: the rate, and the result that carries it with the second's evidence. */
@NullMarked
package io.wisense.signal.rate;

import org.jspecify.annotations.NullMarked;
