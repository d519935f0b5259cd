/** Series, spectra and filters that several stages use. */
@NullMarked
package io.wisense.signal.math;

import org.jspecify.annotations.NullMarked;
