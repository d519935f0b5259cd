package io.wisense.alerts;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.wisense.Internal;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Cause;
import io.wisense.tracker.BedState;
import io.wisense.tracker.BedTracker;
import io.wisense.tracker.Evidence;
import io.wisense.tracker.Occupancy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns one device's results into alerts. An episode gives one RAISED and one CLEARED.
 *
 * <p>Clearing takes evidence: a lost signal, a lost rhythm or motion never ends an alarm.
 */
public final class AlertRules {
  private static final int BORDERLINE_RELEASE_S = 120;

  private final String device;
  private final Duration offlineAfter;
  private final EpisodeBook book;
  private final List<Advisory> advisories = new ArrayList<>();
  private long lastMs;
  private Activity activity;
  private PauseSpell pauses;
  private LossSpell losses;
  private BedTracker tracker;
  private ReceiverOutages outages;

  /** Carries on from {@code state}. {@code offlineAfter} is the silence that means OFFLINE. */
  public AlertRules(String device, Duration offlineAfter, AlertState state) {
    this.device = device;
    this.offlineAfter = offlineAfter;
    book = new EpisodeBook(device, state.episodes());
    lastMs = state.lastMs();
    activity = state.activity();
    pauses = requireNonNullElse(state.pauses(), PauseSpell.NONE);
    losses = requireNonNullElse(state.losses(), LossSpell.NONE);
    outages = requireNonNullElse(state.outages(), ReceiverOutages.NONE);
    tracker = requireNonNullElseGet(state.tracker(), () -> BedAlarm.trackerFor(state));
  }

  /** What to keep until the next result. */
  public AlertState state() {
    return new AlertState(lastMs, activity, book.all(), pauses, tracker, losses, outages);
  }

  /** Returns the alerts that the device's next result raises or clears; mostly none. */
  public List<Alert> accept(Respiration result, Thresholds limits) {
    return accept(result, limits, Occupant.UNKNOWN);
  }

  /** The same for a bed of which staff have said something. */
  @Internal
  public List<Alert> accept(Respiration result, Thresholds limits, Occupant occupant) {
    Instant time = result.getTime();
    long gapMs = hasHeard() ? time.toEpochMilli() - lastMs : 0;
    if (gapMs < 0 || gapMs > (Streak.LONGEST_LAPSE_S + 1) * 1000L) {
      book.interrupt();
    }
    outages = outages.after(result, limits, offlineAfter, book::addOfReceiver);
    boolean wasSilent =
        outages.isEmpty() && result.getOffsetS() == null && gapMs > offlineAfter.toMillis();
    if (wasSilent && !isOffline() && result.getState() != State.OFFLINE) {
      book.noteGap(lastMs, time, limits);
      wasSilent = false;
    }
    activity = activity.after(result);
    boolean unseen = tracker.cause() == Cause.BREATHING_NOT_SEEN;
    track(Evidence.of(result), time, limits, occupant, EpisodeIds.readMs(result));
    if (tracker.state() == BedState.WATCHED) {
      countLosses(result, unseen);
    }
    for (AlertRule rule : AlertRule.all(limits)) {
      step(rule, weigh(rule, result, wasSilent), result);
    }
    countPauses(result, limits);
    if (result.getState() != State.OFFLINE) {
      lastMs = time.toEpochMilli();
    }
    List<Alert> alerts = book.take();
    for (Alert alert : alerts) {
      alert.setOffsetS(result.getOffsetS());
      alert.setRateBpm(result.getRateBpm());
    }
    return alerts;
  }

  /** Writes into the result that was accepted last what the tracker has made of it. */
  @Internal
  public void describe(Respiration result) {
    if (result.getChest() == null && result.getBedState() == null) {
      return;
    }
    result.setBedState(tracker.state().name());
    result.setOccupancy(tracker.occupancy().name());
    boolean shown =
        result.getRateBpm() != null || requireNonNullElse(result.getChestStillS(), 0.0) > 0;
    if (tracker.state() == BedState.UNSEEN && !shown) {
      result.setCause(requireNonNullElse(tracker.cause(), Cause.BREATHING_NOT_SEEN).name());
    }
  }

  /** Takes one more second in which the device has sent nothing. */
  @Internal
  public List<Alert> silentUntil(Instant time, Thresholds limits, Occupant occupant) {
    track(Evidence.BLIND, time, limits, occupant, 0);
    return book.take();
  }

  /** Returns the advisories that were raised or cleared since the last call; mostly none. */
  public List<Advisory> takeAdvisories() {
    List<Advisory> taken = List.copyOf(advisories);
    advisories.clear();
    return taken;
  }

  /** Clears the muted episodes of an offline device, for which no result will come to do it. */
  public List<Alert> muteIfOffline(Thresholds limits, Instant time) {
    if (isOffline()) {
      book.open().stream()
          .filter(limits::mutes)
          .forEach(episode -> book.clear(episode, time, Ending.MUTED));
    }
    return book.take();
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
    if (!hasHeard() && !isOffline() && !limits.mutes(AlertType.DEVICE_OFFLINE)) {
      book.raise(Episode.ofSilence(time.toEpochMilli(), "NEVER_SEEN"));
    }
    return book.take();
  }

  /**
   * Follows a change of settings, or staff's word, for a silent device. Mutes clear its alerts, and
   * their end raises them anew.
   */
  @Internal
  public List<Alert> review(Instant time, boolean offline, Thresholds limits, Occupant occupant) {
    if (offline && outages.isEmpty() && !isOffline() && !limits.mutes(AlertType.DEVICE_OFFLINE)) {
      book.raise(Episode.ofSilence(time.toEpochMilli(), null));
    }
    tracker = tracker.hearing(occupant.careAt(time, limits, pauses.alertAfterS(limits)));
    BedAlarm.follow(tracker, book, limits, time, 0);
    List<Alert> alerts = new ArrayList<>(muteIfOffline(limits, time));
    outages = outages.reviewed(time, limits, book::addOfReceiver);
    alerts.addAll(book.take());
    return alerts;
  }

  /**
   * The device is no longer a bed of its own. An alarm about its person stays, since nothing has
   * shown them to breathe, and staff can still end it.
   */
  @Internal
  public List<Alert> handOver(Instant time) {
    BedTracker before = tracker;
    List<Episode> alarms = book.open().stream().filter(Episode::isAboutPerson).toList();
    alarms.forEach(alarm -> book.drop(alarm.type()));
    List<Alert> alerts = giveUp(time, Ending.RETIRED);
    alarms.forEach(book::put);
    tracker = alarms.isEmpty() ? tracker : before;
    lastMs = AlertState.NEVER;
    return alerts;
  }

  /** Whether more seconds of silence could end in an alarm. */
  @Internal
  public boolean waitsForSomebody(Thresholds limits, Occupant occupant) {
    return switch (tracker.state()) {
      case EMPTY -> occupant.isAdmitted();
      case WATCHED -> true;
      case AWAY -> limits.exits().mayReport(occupant.isAdmitted());
      case UNSEEN, STOPPED -> false;
    };
  }

  /** Whether the device has given any result. */
  @Internal
  public boolean hasHeard() {
    return lastMs != AlertState.NEVER;
  }

  /** Whether DEVICE_OFFLINE is open, for the device or for all of its receivers. */
  @Internal
  public boolean isOffline() {
    return book.get(AlertType.DEVICE_OFFLINE).open() || outages.areAllTold();
  }

  private void track(
      Evidence seen, Instant time, Thresholds limits, Occupant occupant, long readMs) {
    tracker = tracker.next(seen, occupant.careAt(time, limits, pauses.alertAfterS(limits)));
    BedAlarm.follow(tracker, book, limits, time, readMs);
  }

  private List<Alert> giveUp(Instant time, Ending ending) {
    if (pauses.isAdvised()) {
      advisories.add(pauses.advisory(device, time, ending));
    }
    if (losses.isAdvised()) {
      advisories.add(losses.advisory(device, time, ending));
    }
    outages.end(time, ending, book::addOfReceiver);
    outages = ReceiverOutages.NONE;
    losses = LossSpell.NONE;
    pauses = PauseSpell.NONE;
    tracker = BedTracker.INITIAL;
    book.open().forEach(episode -> book.clear(episode, time, ending));
    return book.take();
  }

  private void countPauses(Respiration result, Thresholds limits) {
    PauseSpell before = pauses;
    pauses = before.after(result, limits);
    if (before.isAdvised() != pauses.isAdvised()) {
      Ending ending = limits.groupPauses() ? Ending.RECOVERED : Ending.MUTED;
      advise(
          pauses.isAdvised()
              ? pauses.advisory(device, result.getTime(), null)
              : before.advisory(device, result.getTime(), ending),
          result);
    }
  }

  private void countLosses(Respiration result, boolean foundAgain) {
    LossSpell before = losses;
    losses = before.after(result, foundAgain);
    if (before.isAdvised() != losses.isAdvised()) {
      advise(
          losses.isAdvised()
              ? losses.advisory(device, result.getTime(), null)
              : before.advisory(device, result.getTime(), Ending.RECOVERED),
          result);
    }
  }

  private void advise(Advisory advisory, Respiration result) {
    advisory.setOffsetS(result.getOffsetS());
    advisories.add(advisory);
  }

  private RuleEvidence weigh(AlertRule rule, Respiration result, boolean wasSilent) {
    if (rule.type() != AlertType.DEVICE_OFFLINE) {
      return rule.weigh(result);
    }
    if (result.getState() == State.OFFLINE && !outages.isEmpty()) {
      return RuleEvidence.UNKNOWN;
    }
    return wasSilent ? RuleEvidence.PRESENT : rule.weigh(result);
  }

  private void step(AlertRule rule, RuleEvidence evidence, Respiration result) {
    AlertType type = rule.type();
    if (book.get(type).isAboutPerson()) {
      return;
    }
    Episode episode = book.get(type).after(evidence, result.getTime().toEpochMilli(), rule);
    book.put(episode);
    if (episode.open()) {
      Ending ending = ending(rule, episode, result);
      if (ending != null) {
        book.clear(episode, result.getTime(), ending);
      }
    } else if (rule.limits().mutes(type) || episode.streak().seconds() == 0) {
      book.drop(type);
    } else if (rule.isDue(episode.streak(), result)) {
      // OFFLINE is timed by the wall clock. The last result before it is the same in every replay.
      boolean silence = type == AlertType.DEVICE_OFFLINE && hasHeard();
      book.raise(Episode.opened(rule, silence ? lastMs : episode.streak().sinceMs(), result));
    }
  }

  private @Nullable Ending ending(AlertRule rule, Episode episode, Respiration result) {
    if (rule.limits().mutes(rule.type())) {
      return Ending.MUTED;
    }
    if (episode.streak().spans(rule.releaseS()) || episode.borderlineS() >= BORDERLINE_RELEASE_S) {
      return rule.isStillPast(episode.limitBpm(), result) ? Ending.LIMIT_CHANGED : Ending.RECOVERED;
    }
    boolean gone = activity.seemsGone() || tracker.occupancy() == Occupancy.ABSENT;
    return rule.isAboutRate() && gone ? Ending.RATE_LOST : null;
  }
}
