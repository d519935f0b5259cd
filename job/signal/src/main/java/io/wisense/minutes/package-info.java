/** Sums a device's results up by the minute. */
@NullMarked
package io.wisense.minutes;

import org.jspecify.annotations.NullMarked;
