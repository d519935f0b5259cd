package io.wisense.delivery;

import io.wisense.Internal;

/** How the delivery of a topic stands. */
@Internal
public enum DeliveryHealth {
  FLOWING,
  /** The receiver fails, or the consumer has not joined its group. */
  STALLED,
  KAFKA_AWAY
}
