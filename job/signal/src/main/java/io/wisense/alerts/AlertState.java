package io.wisense.alerts;

import io.wisense.Internal;
import io.wisense.tracker.BedState;
import io.wisense.tracker.BedTracker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the rules remember of one device. Savepoints hold this record and those in it.
 *
 * @param lastMs time of the newest result other than OFFLINE, or {@link #NEVER}
 * @param episodes the rules that are open or on their way there
 * @param pauses null in state that was saved before pauses were counted
 * @param tracker null in state that was saved before there was one
 * @param losses the same
 * @param outages the same
 */
public record AlertState(
    long lastMs,
    Activity activity,
    List<Episode> episodes,
    @Nullable PauseSpell pauses,
    @Nullable BedTracker tracker,
    @Nullable LossSpell losses,
    @Nullable ReceiverOutages outages) {
  static final long NEVER = Long.MIN_VALUE;

  /** A device that has not been heard from. */
  public static final AlertState INITIAL = new AlertState(NEVER, Activity.NONE, List.of());

  /** A state without a tracker. */
  public AlertState(
      long lastMs, Activity activity, List<Episode> episodes, @Nullable PauseSpell pauses) {
    this(lastMs, activity, episodes, pauses, null, null, null);
  }

  /** A state without pauses. */
  public AlertState(long lastMs, Activity activity, List<Episode> episodes) {
    this(lastMs, activity, episodes, PauseSpell.NONE);
  }

  /** Whether an alert or an advisory has been raised and not cleared. */
  public boolean hasOpenEpisode() {
    return episodes.stream().anyMatch(Episode::open)
        || (pauses != null && pauses.isAdvised())
        || (losses != null && losses.isAdvised())
        || (outages != null && outages.hasOpenEpisode());
  }

  /** What has become of the person. */
  @Internal
  public BedState bedState() {
    return (tracker == null ? BedAlarm.trackerFor(this) : tracker).state();
  }
}
