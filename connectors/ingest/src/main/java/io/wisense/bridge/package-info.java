/** Turns packets into one steady series of batches per device, and delivers them. */
@NullMarked
package io.wisense.bridge;

import org.jspecify.annotations.NullMarked;
