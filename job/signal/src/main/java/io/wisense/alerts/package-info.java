/** Decides which alerts are open, from the tracker's state and a bed's results. */
@NullMarked
package io.wisense.alerts;

import org.jspecify.annotations.NullMarked;
