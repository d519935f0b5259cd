package io.wisense.notify;

import io.wisense.Internal;
import java.time.Duration;

/**
 * Where an alert goes if nobody acknowledges it.
 *
 * @param after how long staff have, from when the alert was written to Kafka
 */
@Internal
public record EscalationSettings(Webhook webhook, Duration after) {
  /** Time to leave another resident and reach a screen. A choice, and not from any standard. */
  public static final int DEFAULT_AFTER_S = 120;
}
