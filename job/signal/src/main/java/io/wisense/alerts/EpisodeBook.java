package io.wisense.alerts;

import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One device's episodes, at most one of each type, and the records that begin and end them. */
final class EpisodeBook {
  private final String device;
  private final Map<AlertType, Episode> episodes = new EnumMap<>(AlertType.class);
  private final List<Alert> written = new ArrayList<>();

  EpisodeBook(String device, List<Episode> saved) {
    this.device = device;
    saved.forEach(this::put);
  }

  List<Episode> all() {
    return List.copyOf(episodes.values());
  }

  List<Episode> open() {
    return episodes.values().stream().filter(Episode::open).toList();
  }

  Episode get(AlertType type) {
    return episodes.getOrDefault(type, Episode.none(type));
  }

  void put(Episode episode) {
    episodes.put(episode.type(), episode);
  }

  void drop(AlertType type) {
    episodes.remove(type);
  }

  /** What was counted toward raising or clearing does not outlast a gap in the results. */
  void interrupt() {
    episodes.replaceAll((type, episode) -> episode.interrupted());
  }

  void raise(Episode episode) {
    put(episode);
    written.add(alert(episode, episode.raisedMs(), AlertStatus.RAISED));
  }

  void clear(Episode episode, Instant time, Ending ending) {
    drop(episode.type());
    // The results that a bridge delivers late are older than the OFFLINE that they end.
    Alert alert =
        alert(episode, Math.max(time.toEpochMilli(), episode.raisedMs()), AlertStatus.CLEARED);
    alert.setReason(ending.name());
    written.add(alert);
  }

  /**
   * The episode of a silence that is over, and that nobody was there to report. It has the id that
   * an OFFLINE would have given it, so that a replay clears what was raised before a failure.
   */
  void noteGap(long lastMs, Instant end, Thresholds limits) {
    if (!limits.mutes(AlertType.DEVICE_OFFLINE) && !get(AlertType.DEVICE_OFFLINE).open()) {
      Episode gap = Episode.ofSilence(lastMs, "DATA_GAP");
      raise(gap);
      clear(gap, end, Ending.RECOVERED);
    }
  }

  /** Adds the record of one of the bed's receivers. */
  void addOfReceiver(Alert alert) {
    alert.setBed(device);
    written.add(alert);
  }

  /** Returns the records since the last call. */
  List<Alert> take() {
    List<Alert> taken = List.copyOf(written);
    written.clear();
    return taken;
  }

  private Alert alert(Episode episode, long timeMs, AlertStatus status) {
    Alert alert =
        Alert.newBuilder()
            .setId(episode.id(device))
            .setDevice(device)
            .setTime(Instant.ofEpochMilli(timeMs))
            .setType(episode.type())
            .setStatus(status)
            .setPriority(episode.priority())
            .build();
    Optional.ofNullable(episode.cause()).ifPresent(alert::setCause);
    return alert;
  }
}
