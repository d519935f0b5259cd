package io.wisense.evidence;

import io.wisense.Internal;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.Respiration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Gathers the evidence of each alert from a job's output as it comes, with no Kafka. For one
 * thread.
 */
@Internal
public final class CaptureEvidence {
  /** Results and alerts come out apart, so an alert may be this far behind. */
  private static final int KEPT_S = 3600;

  private final Map<String, Deque<Respiration>> recent = new HashMap<>();
  private final List<Alert> waiting = new ArrayList<>();
  private final Map<String, AlertEvidence> byAlert = new HashMap<>();

  /** Takes any record of the job. */
  public void accept(Object record) {
    if (record instanceof Alert alert
        && alert.getStatus() == AlertStatus.RAISED
        && Alerts.isAboutPerson(alert)) {
      waiting.add(alert);
    } else if (record instanceof Respiration result) {
      Deque<Respiration> own =
          recent.computeIfAbsent(result.getDevice(), device -> new ArrayDeque<>());
      own.add(result);
      if (own.size() > KEPT_S) {
        own.remove();
      }
      settle(
          alert ->
              alert.getDevice().equals(result.getDevice())
                  && alert.getTime().plus(AlertEvidence.AFTER).isBefore(result.getTime()));
    }
  }

  /** By the ids of the alerts. */
  public Map<String, AlertEvidence> finish() {
    settle(alert -> true);
    return byAlert;
  }

  private void settle(Predicate<Alert> complete) {
    waiting.stream()
        .filter(complete)
        .forEach(
            alert ->
                byAlert.put(
                    alert.getId(),
                    AlertEvidence.of(
                        alert.getTime(),
                        recent.getOrDefault(alert.getDevice(), new ArrayDeque<>()))));
    waiting.removeIf(complete);
  }
}
