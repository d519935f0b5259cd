/** Holds batches while Kafka is away, and hands them on in order. */
@NullMarked
package io.wisense.bridge.delivery;

import org.jspecify.annotations.NullMarked;
