/** Counts what became of the input, and tells the user and Prometheus. */
@NullMarked
package io.wisense.bridge.health;

import org.jspecify.annotations.NullMarked;
