package io.wisense.alerts;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.MuteName;
import io.wisense.schemas.facility.Assignment;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * When alerts are raised. Values that make no sense throw an {@link IllegalArgumentException}.
 *
 * @param muted what is switched off: names of {@link AlertType}s, and the causes {@code
 *     BREATHING_NOT_SEEN} and {@code NOT_BACK}. {@code SIGNAL_POOR} names only the sensor's alert
 * @param groupPauses whether an advisory stands in for alerts of pauses that keep ending by
 *     themselves
 * @param exits what follows when somebody seems to have left; change it by {@link
 *     #with(AlertSettings)}
 */
public record Thresholds(
    int rateHighBpm,
    int rateLowBpm,
    int rateHoldS,
    int chestStillS,
    int signalPoorHoldS,
    List<String> muted,
    boolean groupPauses,
    ExitPolicy exits)
    implements Serializable {

  /** The rates are the outer bands of the National Early Warning Score 2. */
  public static final Thresholds DEFAULTS = new Thresholds(25, 8, 15, 10, 30, List.of());

  private static final int SLOWEST_BPM = 6;
  private static final int FASTEST_BPM = 40;
  private static final int NARROWEST_RANGE_BPM = 4;

  public Thresholds {
    // A limit that no estimate can reach would switch a rule off without anyone noticing.
    requireWithin("rate_high_bpm", rateHighBpm, SLOWEST_BPM + NARROWEST_RANGE_BPM, FASTEST_BPM);
    requireWithin("rate_low_bpm", rateLowBpm, SLOWEST_BPM, FASTEST_BPM - NARROWEST_RANGE_BPM);
    requireWithin("rate_hold_s", rateHoldS, 1, 3600);
    requireWithin("chest_still_s", chestStillS, 6, 120);
    requireWithin("signal_poor_hold_s", signalPoorHoldS, 1, 3600);
    if (rateHighBpm - rateLowBpm < NARROWEST_RANGE_BPM) {
      throw new IllegalArgumentException(
          "rate_high_bpm (%s) must be at least %s above rate_low_bpm (%s)"
              .formatted(rateHighBpm, NARROWEST_RANGE_BPM, rateLowBpm));
    }
    muted = List.copyOf(muted);
    muted.forEach(Thresholds::requireType);
  }

  /** Thresholds with the usual policy on exits. */
  public Thresholds(
      int rateHighBpm,
      int rateLowBpm,
      int rateHoldS,
      int chestStillS,
      int signalPoorHoldS,
      List<String> muted,
      boolean groupPauses) {
    this(
        rateHighBpm,
        rateLowBpm,
        rateHoldS,
        chestStillS,
        signalPoorHoldS,
        muted,
        groupPauses,
        ExitPolicy.DEFAULTS);
  }

  /** Thresholds that group repeated pauses. */
  public Thresholds(
      int rateHighBpm,
      int rateLowBpm,
      int rateHoldS,
      int chestStillS,
      int signalPoorHoldS,
      List<String> muted) {
    this(rateHighBpm, rateLowBpm, rateHoldS, chestStillS, signalPoorHoldS, muted, true);
  }

  /** Returns these thresholds, overridden by what the settings state for their first moment. */
  public Thresholds with(AlertSettings settings) {
    return with(settings, settings.getValidFrom());
  }

  /** The same for a later time, by which some mutes may have ended. */
  @Internal
  public Thresholds with(AlertSettings settings, Instant time) {
    var mutedNow = new ArrayList<>(settings.getMuted());
    requireNonNullElse(settings.getMutedUntil(), Map.<String, Instant>of())
        .forEach(
            (type, until) -> {
              requireType(type);
              if (until.isAfter(time)) {
                mutedNow.add(type);
              }
            });
    return new Thresholds(
        requireNonNullElse(settings.getRateHighBpm(), rateHighBpm),
        requireNonNullElse(settings.getRateLowBpm(), rateLowBpm),
        requireNonNullElse(settings.getRateHoldS(), rateHoldS),
        requireNonNullElse(settings.getChestStillS(), chestStillS),
        requireNonNullElse(settings.getSignalPoorHoldS(), signalPoorHoldS),
        mutedNow,
        requireNonNullElse(settings.getGroupPauses(), groupPauses),
        exits.with(settings));
  }

  /** The same under a facility's time zone and night. Throws if either is none. */
  @Internal
  public Thresholds in(Assignment facility) {
    return new Thresholds(
        rateHighBpm,
        rateLowBpm,
        rateHoldS,
        chestStillS,
        signalPoorHoldS,
        muted,
        groupPauses,
        exits.in(facility));
  }

  /** Whether alerts of this type are switched off. */
  @Internal
  public boolean mutes(AlertType type) {
    return muted.contains(type.name());
  }

  boolean mutes(Episode episode) {
    return muted.contains(MuteName.of(episode.type(), episode.priority(), episode.cause()).name());
  }

  private static void requireWithin(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          "%s is %s, but must be from %s to %s".formatted(name, value, least, most));
    }
  }

  private static void requireType(String name) {
    if (Arrays.stream(MuteName.values()).noneMatch(each -> each.name().equals(name))) {
      throw new IllegalArgumentException(
          "%s is no alert type; choose from %s"
              .formatted(UserText.printable(name), Arrays.toString(MuteName.values())));
    }
  }
}
