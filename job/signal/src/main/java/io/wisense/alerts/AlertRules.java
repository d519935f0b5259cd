package io.wisense.alerts;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.occupancy.Occupancy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns one device's results into alerts. An episode gives one RAISED and one CLEARED.
 *
 * <p>Clearing takes evidence: a lost signal or a lost rhythm alone never ends an episode.
 */
public final class AlertRules {
  private static final int BORDERLINE_RELEASE_S = 120;

  private final String device;
  private final Duration offlineAfter;
  private final Map<AlertType, Episode> episodes = new EnumMap<>(AlertType.class);
  private long lastMs;
  private Activity activity;
  private PauseSpell pauses;
  private final List<Advisory> advisories = new ArrayList<>();

  /** Carries on from {@code state}. {@code offlineAfter} is the silence that means OFFLINE. */
  public AlertRules(String device, Duration offlineAfter, AlertState state) {
    this.device = device;
    this.offlineAfter = offlineAfter;
    lastMs = state.lastMs();
    activity = state.activity();
    pauses = requireNonNullElse(state.pauses(), PauseSpell.NONE);
    state.episodes().forEach(episode -> episodes.put(episode.type(), episode));
  }

  /** What to keep until the next result. */
  public AlertState state() {
    return new AlertState(lastMs, activity, List.copyOf(episodes.values()), pauses);
  }

  /** Returns the alerts that the device's next result raises or clears; mostly none. */
  public List<Alert> accept(Respiration result, Thresholds limits) {
    long timeMs = result.getTime().toEpochMilli();
    long gapMs = lastMs == AlertState.NEVER ? 0 : timeMs - lastMs;
    if (gapMs < 0 || gapMs > (Streak.LONGEST_LAPSE_S + 1) * 1000L) {
      episodes.replaceAll((type, episode) -> episode.interrupted());
    }
    boolean wasSilent = result.getOffsetS() == null && gapMs > offlineAfter.toMillis();
    activity = activity.after(result);
    var alerts = new ArrayList<Alert>();
    if (wasSilent && !isOffline() && result.getState() != State.OFFLINE) {
      alerts.addAll(gapUntil(result.getTime(), limits));
      wasSilent = false;
    }
    supersede(result).ifPresent(alerts::add);
    for (AlertType type : AlertType.values()) {
      AlertRule rule = AlertRule.of(type, limits);
      boolean offline = type == AlertType.DEVICE_OFFLINE && wasSilent;
      Alert alert =
          step(
              rule,
              offline ? RuleEvidence.PRESENT : rule.weigh(result, pauses.alertAfterS(limits)),
              result);
      if (alert != null) {
        alerts.add(alert);
      }
    }
    for (Alert alert : alerts) {
      alert.setOffsetS(result.getOffsetS());
      alert.setRateBpm(result.getRateBpm());
    }
    countPauses(result, limits);
    if (result.getState() != State.OFFLINE) {
      lastMs = timeMs;
    }
    return alerts;
  }

  /** Returns the advisories that were raised or cleared since the last call; mostly none. */
  public List<Advisory> takeAdvisories() {
    List<Advisory> taken = List.copyOf(advisories);
    advisories.clear();
    return taken;
  }

  /** Clears the muted episodes of an offline device, for which no result will come to do it. */
  public List<Alert> muteIfOffline(Thresholds limits, Instant time) {
    if (!isOffline()) {
      return List.of();
    }
    return openEpisodes().stream()
        .filter(episode -> limits.mutes(episode.type()))
        .map(episode -> clear(episode, time, Ending.MUTED))
        .toList();
  }

  /** Gives up on a device that has not come back, and clears what is open. */
  public List<Alert> expire(Instant time) {
    return giveUp(time, Ending.EXPIRED);
  }

  /** Clears what is open of a device that is offline, and has been taken out of service. */
  @Internal
  public List<Alert> retire(Instant time) {
    return giveUp(time, Ending.RETIRED);
  }

  /** Takes a bridge's word that the device has sent nothing. One that is known needs no word. */
  @Internal
  public List<Alert> unheard(Instant time, Thresholds limits) {
    if (lastMs != AlertState.NEVER || isOffline() || limits.mutes(AlertType.DEVICE_OFFLINE)) {
      return List.of();
    }
    return raiseSilence(time, "NEVER_SEEN");
  }

  /** Raises DEVICE_OFFLINE for a device that is still silent when the mute of that alert ends. */
  @Internal
  public List<Alert> stillOffline(Instant time) {
    return isOffline() ? List.of() : raiseSilence(time, null);
  }

  /** Whether DEVICE_OFFLINE is open. */
  @Internal
  public boolean isOffline() {
    Episode episode = episodes.get(AlertType.DEVICE_OFFLINE);
    return episode != null && episode.open();
  }

  /**
   * The episode of a silence that is over, and that nobody was there to report. It has the id that
   * an OFFLINE would have given it, so that a replay clears what was raised before a failure.
   */
  private List<Alert> gapUntil(Instant end, Thresholds limits) {
    if (limits.mutes(AlertType.DEVICE_OFFLINE)) {
      return List.of();
    }
    Episode gap = Episode.ofSilence(lastMs, "DATA_GAP");
    return List.of(
        alert(gap, Instant.ofEpochMilli(lastMs), AlertStatus.RAISED),
        clear(gap, end, Ending.RECOVERED));
  }

  private List<Alert> raiseSilence(Instant time, @Nullable String cause) {
    Episode episode = Episode.ofSilence(time.toEpochMilli(), cause);
    episodes.put(episode.type(), episode);
    return List.of(alert(episode, time, AlertStatus.RAISED));
  }

  private List<Alert> giveUp(Instant time, Ending ending) {
    if (pauses.isAdvised()) {
      advisories.add(pauses.advisory(device, time, ending.name()));
    }
    pauses = PauseSpell.NONE;
    return openEpisodes().stream().map(episode -> clear(episode, time, ending)).toList();
  }

  private void countPauses(Respiration result, Thresholds limits) {
    PauseSpell before = pauses;
    pauses = before.after(result, limits);
    if (before.isAdvised() != pauses.isAdvised()) {
      Ending ending = limits.groupPauses() ? Ending.RECOVERED : Ending.MUTED;
      Advisory advisory =
          pauses.isAdvised()
              ? pauses.advisory(device, result.getTime(), null)
              : before.advisory(device, result.getTime(), ending.name());
      advisory.setOffsetS(result.getOffsetS());
      advisories.add(advisory);
    }
  }

  /** An open alert about the sensor must not hide that a person is no longer seen. */
  private Optional<Alert> supersede(Respiration result) {
    return Optional.ofNullable(episodes.get(AlertType.SIGNAL_POOR))
        .filter(
            episode ->
                episode.open() && !episode.lostPerson() && AlertRule.saysPersonIsLost(result))
        .map(episode -> clear(episode, result.getTime(), Ending.SUPERSEDED));
  }

  private @Nullable Alert step(AlertRule rule, RuleEvidence evidence, Respiration result) {
    AlertType type = rule.type();
    Episode episode =
        episodes
            .getOrDefault(type, Episode.none(type))
            .after(evidence, result.getTime().toEpochMilli());
    episodes.put(type, episode);
    if (episode.open()) {
      Ending ending = ending(rule, episode, result);
      return ending == null ? null : clear(episode, result.getTime(), ending);
    }
    if (rule.limits().mutes(type) || episode.streak().seconds() == 0) {
      episodes.remove(type);
      return null;
    }
    boolean due = type == AlertType.SIGNAL_POOR && AlertRule.saysUnwatched(result);
    return due || episode.streak().spans(rule.holdS()) ? raise(episode, result) : null;
  }

  /** A working link does not end this one: only a breath does, or an exit. */
  private static @Nullable Ending endingOfLoss(Respiration result) {
    if (result.getRateBpm() != null) {
      return Ending.RECOVERED;
    }
    return isEmpty(result) ? Ending.RATE_LOST : null;
  }

  private static boolean isEmpty(Respiration result) {
    return Occupancy.ABSENT.name().equals(result.getOccupancy());
  }

  private @Nullable Ending ending(AlertRule rule, Episode episode, Respiration result) {
    if (rule.limits().mutes(rule.type())) {
      return Ending.MUTED;
    }
    if (episode.lostPerson()) {
      return endingOfLoss(result);
    }
    if (episode.streak().spans(rule.releaseS()) || episode.borderlineS() >= BORDERLINE_RELEASE_S) {
      return Ending.RECOVERED;
    }
    return switch (rule.type()) {
      case BREATHING_STOPPED -> activity.inSustainedMotion() ? Ending.MOTION : null;
      case RATE_HIGH, RATE_LOW -> activity.seemsGone() || isEmpty(result) ? Ending.RATE_LOST : null;
      case SIGNAL_POOR, DEVICE_OFFLINE -> null;
    };
  }

  private Alert raise(Episode held, Respiration result) {
    Instant time = result.getTime();
    // OFFLINE is timed by the wall clock. The last result before it is the same in every replay.
    boolean silence = held.type() == AlertType.DEVICE_OFFLINE && lastMs != AlertState.NEVER;
    long startMs = silence ? lastMs : held.streak().sinceMs();
    Episode episode = Episode.opened(held.type(), startMs, result);
    episodes.put(episode.type(), episode);
    return alert(episode, time, AlertStatus.RAISED);
  }

  private Alert clear(Episode episode, Instant time, Ending ending) {
    episodes.remove(episode.type());
    // The results that a bridge delivers late are older than the OFFLINE that they end.
    Instant cleared = Instant.ofEpochMilli(Math.max(time.toEpochMilli(), episode.raisedMs()));
    Alert alert = alert(episode, cleared, AlertStatus.CLEARED);
    alert.setReason(ending.name());
    return alert;
  }

  private Alert alert(Episode episode, Instant time, AlertStatus status) {
    Alert alert =
        Alert.newBuilder()
            .setId(episode.id(device))
            .setDevice(device)
            .setTime(time)
            .setType(episode.type())
            .setStatus(status)
            .setPriority(
                episode.lostPerson()
                    ? Priority.MEDIUM
                    : AlertRule.of(episode.type(), Thresholds.DEFAULTS).priority())
            .build();
    Optional.ofNullable(episode.cause()).ifPresent(alert::setCause);
    return alert;
  }

  private List<Episode> openEpisodes() {
    return episodes.values().stream().filter(Episode::open).toList();
  }

  /** The values of {@link Alert#getReason()}. */
  private enum Ending {
    RECOVERED,
    MOTION,
    RATE_LOST,
    SUPERSEDED,
    MUTED,
    EXPIRED,
    RETIRED
  }
}
