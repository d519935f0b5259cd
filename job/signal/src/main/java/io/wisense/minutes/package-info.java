/** Sums a device's results up by the minute, for the history and for an installer. */
@NullMarked
package io.wisense.minutes;

import org.jspecify.annotations.NullMarked;
