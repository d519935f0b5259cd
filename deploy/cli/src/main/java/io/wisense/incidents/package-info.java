/** Saves the signal around an alert, and judges it again. */
@NullMarked
package io.wisense.incidents;

import org.jspecify.annotations.NullMarked;
