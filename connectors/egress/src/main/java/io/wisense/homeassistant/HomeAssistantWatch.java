package io.wisense.homeassistant;

import java.time.Duration;
import java.time.Instant;

/**
 * Whether Home Assistant listens. A broker keeps no event for it while it does not. Thread-safe.
 */
final class HomeAssistantWatch {
  /**
   * After an outage of the broker it tries every 10 s. Its greeting may then have come before us.
   */
  private static final Duration RECONNECTING = Duration.ofSeconds(15);

  /**
   * After its greeting it reads the beds' descriptions, and only then subscribes to their events.
   */
  private static final Duration SUBSCRIBING = Duration.ofSeconds(3);

  private Instant listensFrom = Instant.MIN;
  private boolean started;

  synchronized void hear(String status, Instant now) {
    if (status.equals(MqttSession.ONLINE)) {
      started = true;
      listensFrom = now.plus(SUBSCRIBING);
    } else if (status.equals(MqttSession.OFFLINE)) {
      listensFrom = Instant.MAX;
    }
  }

  synchronized void brokerIsAway(Instant now) {
    listensFrom = now.plus(RECONNECTING);
  }

  synchronized boolean listens(Instant now) {
    return !now.isBefore(listensFrom);
  }

  /** Whether it has started since this was last asked. */
  synchronized boolean takeStart() {
    boolean taken = started;
    started = false;
    return taken;
  }
}
