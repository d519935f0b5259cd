/**
 * Measures, stage 5: GASS, the genetic choice of subcarriers, and the ratio streams built from its
 * winner.
 */
@NullMarked
package io.wisense.signal.gass;

import org.jspecify.annotations.NullMarked;
