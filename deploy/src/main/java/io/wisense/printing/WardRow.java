package io.wisense.printing;

import io.wisense.consumers.Recordings;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the live table knows of one device. */
final class WardRow {
  private static final List<AlertType> URGENCY =
      List.of(
          AlertType.BREATHING_STOPPED,
          AlertType.RATE_HIGH,
          AlertType.RATE_LOW,
          AlertType.DEVICE_OFFLINE,
          AlertType.SIGNAL_POOR);

  final Map<AlertType, Alert> raised = new EnumMap<>(AlertType.class);
  @Nullable Respiration result;
  Instant arrived = Instant.EPOCH;

  List<AlertType> alerts() {
    return raised.values().stream()
        .filter(alert -> result == null || !Recordings.isLeftOver(alert, result))
        .map(Alert::getType)
        .sorted(Comparator.comparingInt(URGENCY::indexOf))
        .toList();
  }

  /** An open alert's type, or its cause where that is the more telling. */
  String label(AlertType type) {
    Alert alert = raised.get(type);
    return type == AlertType.SIGNAL_POOR && alert != null && alert.getCause() != null
        ? alert.getCause()
        : type.name();
  }

  int urgency() {
    return alerts().stream().mapToInt(URGENCY::indexOf).min().orElse(URGENCY.size());
  }
}
