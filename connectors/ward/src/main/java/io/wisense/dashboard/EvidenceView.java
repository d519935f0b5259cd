package io.wisense.dashboard;

import io.wisense.evidence.AlertEvidence;
import io.wisense.history.HistoryReader;
import io.wisense.kafka.KafkaConnection;
import io.wisense.nights.AlertEpisode;
import io.wisense.reports.ReportHtml;
import io.wisense.schemas.Alert;
import io.wisense.wardview.WardAlert;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What was seen around one of a bed's alerts: from the history or, until that has it, from Kafka.
 *
 * @param history null where none is kept
 */
record EvidenceView(KafkaConnection kafka, WardState ward, @Nullable HistoryReader history) {
  /** Empty if the bed shows no such alert. */
  Optional<String> html(String bed, String alertId, ZoneId zone) throws IOException {
    Alert alert =
        ward.alerts(bed).orElse(List.of()).stream()
            .map(WardAlert::raised)
            .filter(each -> each.getId().equals(alertId))
            .findFirst()
            .orElse(null);
    if (alert == null) {
      return Optional.empty();
    }
    AlertEvidence evidence = stored(alertId);
    if (evidence == null) {
      evidence = AlertEvidence.fetch(kafka, bed, true, alert.getTime(), alert.getTime());
    }
    var episode =
        new AlertEpisode(
            alertId,
            alert.getType().name(),
            alert.getPriority(),
            alert.getCause(),
            null,
            alert.getTime(),
            null,
            null,
            null,
            null);
    return Optional.of(
        ReportHtml.evidence(episode, evidence.only(ward.ward().shownTimes(bed)), zone));
  }

  private @Nullable AlertEvidence stored(String alertId) {
    try {
      return history == null ? null : history.evidence(List.of(alertId)).get(alertId);
    } catch (IOException away) {
      return null;
    }
  }
}
