/** Measures, for stage 8: the evidence for each rate that noise and drift cannot explain. */
@NullMarked
package io.wisense.signal.rhythm;

import org.jspecify.annotations.NullMarked;
