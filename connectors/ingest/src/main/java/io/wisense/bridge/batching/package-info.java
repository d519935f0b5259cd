/** Cuts each device's packets into a batch for every second. */
@NullMarked
package io.wisense.bridge.batching;

import org.jspecify.annotations.NullMarked;
