/**
 * The test of rhythm: whether a waveform holds a line that its own noise and drift cannot explain.
 */
@NullMarked
package io.wisense.signal.rhythm;

import org.jspecify.annotations.NullMarked;
