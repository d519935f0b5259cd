package io.wisense.alerts;

import static java.util.Objects.requireNonNull;

import io.wisense.schemas.AlertType;
import io.wisense.signal.Cause;
import io.wisense.tracker.BedState;
import io.wisense.tracker.BedTracker;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the one alert about the person in step with the tracker's state. */
final class BedAlarm {
  private BedAlarm() {}

  /** The tracker that goes with state which was saved before there was one. */
  static BedTracker trackerFor(AlertState saved) {
    List<Episode> open = saved.episodes().stream().filter(Episode::open).toList();
    for (Episode episode : open) {
      if (episode.isAboutPerson()) {
        BedState state = episode.lostPerson() ? BedState.UNSEEN : BedState.STOPPED;
        String cause = episode.cause();
        return BedTracker.of(state, cause == null ? null : Cause.valueOf(cause), episode.startMs());
      }
    }
    boolean lastHadRate =
        saved.lastMs() != AlertState.NEVER
            && saved.activity().rateLessS() == 0
            && open.stream().noneMatch(episode -> episode.type() == AlertType.SIGNAL_POOR);
    return lastHadRate ? BedTracker.of(BedState.WATCHED, null, saved.lastMs()) : BedTracker.INITIAL;
  }

  /** {@code readMs} is that of {@link EpisodeIds}. */
  static void follow(
      BedTracker tracker, EpisodeBook book, Thresholds limits, Instant time, long readMs) {
    Episode wanted = tracker.state().isAlarm() ? Episode.ofAlarm(tracker, time, readMs) : null;
    for (Episode episode : book.open()) {
      Ending ending = ending(episode, wanted, tracker, limits);
      if (ending != null) {
        book.clear(episode, time, ending);
      }
    }
    if (wanted != null && !limits.mutes(wanted) && !book.get(wanted.type()).open()) {
      book.raise(wanted);
    }
  }

  private static @Nullable Ending ending(
      Episode episode, @Nullable Episode wanted, BedTracker tracker, Thresholds limits) {
    if (!episode.isAboutPerson()) {
      // Readers tell episodes apart by their type, which a lost person shares with a bad link.
      boolean givesWay = wanted != null && wanted.type() == episode.type() && !limits.mutes(wanted);
      return givesWay ? Ending.SUPERSEDED : null;
    }
    if (limits.mutes(episode)) {
      return Ending.MUTED;
    }
    return switch (tracker.state()) {
      case WATCHED -> Ending.RECOVERED;
      case EMPTY, AWAY -> Ending.BED_EMPTY;
      case UNSEEN, STOPPED ->
          requireNonNull(wanted).type() == episode.type() ? null : Ending.SUPERSEDED;
    };
  }
}
