package io.wisense.homeassistant;

import io.wisense.Internal;
import java.time.Duration;

/**
 * How beds are shown in Home Assistant.
 *
 * @param every how often a bed's state is published while only its rate changes
 * @param staleAfter how long a result counts as current
 */
@Internal
public record MqttSettings(String discoveryPrefix, Duration every, Duration staleAfter) {
  /** About one breath. Home Assistant stores every new rate, so each second would swell it. */
  public static final int DEFAULT_EVERY_S = 5;

  /** As on the ward page. */
  public static final int DEFAULT_STALE_AFTER_S = 5;

  /** A rate that is older says little about the present. */
  private static final int MAX_S = 60;

  /** Asking a quiet broker, or a pause for garbage collection, may delay a round. */
  private static final Duration EXPIRY_MARGIN = Duration.ofSeconds(5);

  /** Throws an {@link IllegalArgumentException} for values that make no sense. */
  public MqttSettings {
    if (!discoveryPrefix.matches("[A-Za-z0-9_-]{1,64}(/[A-Za-z0-9_-]{1,64}){0,8}")) {
      throw new IllegalArgumentException(
          "the discovery prefix must be letters, digits, dashes and underscores, with / between levels");
    }
    if (every.toSeconds() < 1 || every.toSeconds() > MAX_S) {
      throw new IllegalArgumentException("every must be from 1 to " + MAX_S + " seconds");
    }
    if (staleAfter.toSeconds() < 2 || staleAfter.toSeconds() > MAX_S) {
      throw new IllegalArgumentException(
          "results come once a second, so stale-after must be from 2 to " + MAX_S + " seconds");
    }
  }

  /** After this, Home Assistant drops a state by itself. It allows for one lost message. */
  Duration expireAfter() {
    return every.multipliedBy(2).plus(EXPIRY_MARGIN);
  }
}
