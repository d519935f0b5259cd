package io.wisense.simulator;

import java.util.Locale;

/**
 * A stretch of one activity.
 *
 * @param rateBpm breaths or repetitions per minute; 0 for other activities
 * @param fadeDb how much weaker the chest's reflection is at the end than at the start
 */
public record Episode(Activity activity, double seconds, double rateBpm, double fadeDb) {
  /** Refuses values that describe no real episode. */
  public Episode {
    if (!(seconds > 0 && seconds <= 1e9)) {
      throw new IllegalArgumentException("an episode must last more than 0 s, not " + seconds);
    }
    if (activity.hasRate() && !(rateBpm >= 1 && rateBpm <= 120)) {
      throw new IllegalArgumentException("the rate must be 1 to 120 a minute, not " + rateBpm);
    }
  }

  /** An episode without a rate. */
  public static Episode of(Activity activity, double seconds) {
    return new Episode(activity, seconds, 0, 0);
  }

  /** Steady breathing. */
  public static Episode breathing(double rateBpm, double seconds) {
    return new Episode(Activity.BREATHING, seconds, rateBpm, 0);
  }

  /** The truth in a few words, such as "15 bpm" or "walking". */
  public String describe() {
    return activity == Activity.BREATHING
        ? String.format(Locale.ROOT, "%.1f bpm", rateBpm)
        : activity.label();
  }
}
