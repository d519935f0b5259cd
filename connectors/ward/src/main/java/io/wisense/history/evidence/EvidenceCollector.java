package io.wisense.history.evidence;

import io.wisense.Internal;
import io.wisense.evidence.AlertEvidence;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Fetches the seconds around each new alert from Kafka, once they are all there. For one thread.
 */
@Internal
public final class EvidenceCollector {
  /** Each takes a moment, and records wait meanwhile. */
  private static final int AT_ONCE = 20;

  private static final Duration LOOK_EVERY = Duration.ofSeconds(5);
  private static final Duration RETRY_AFTER = Duration.ofMinutes(1);

  private final KafkaConnection kafka;
  private final HistoryDatabase database;
  private final Consumer<String> log;
  private Instant due = Instant.MIN;
  private boolean failing;

  public EvidenceCollector(KafkaConnection kafka, HistoryDatabase database, Consumer<String> log) {
    this.kafka = kafka;
    this.database = database;
    this.log = log;
  }

  /** Does a part of what is due. A history that may not read the results goes on without them. */
  public void collect() throws IOException {
    Instant now = Instant.now();
    if (now.isBefore(due)) {
      return;
    }
    List<EvidenceTable.Wanted> wanted =
        database.read(
            sql ->
                EvidenceTable.wanted(
                    sql, now.minus(AlertEvidence.AFTER).minus(AlertEvidence.SLACK), AT_ONCE));
    due = wanted.size() == AT_ONCE ? now : now.plus(LOOK_EVERY);
    for (EvidenceTable.Wanted alert : wanted) {
      Optional<AlertEvidence> evidence = fetch(alert);
      if (evidence.isEmpty()) {
        due = now.plus(RETRY_AFTER);
        return;
      }
      database.write(sql -> EvidenceTable.putFetched(sql, alert, evidence.get()));
    }
  }

  private Optional<AlertEvidence> fetch(EvidenceTable.Wanted alert) {
    try {
      AlertEvidence evidence =
          AlertEvidence.fetch(kafka, alert.bed(), alert.live(), alert.raised(), alert.written());
      failing = false;
      return Optional.of(evidence);
    } catch (IOException e) {
      if (!failing) {
        log.accept(
            "Alerts have no evidence until "
                + kafka.topics().respiration()
                + " can be read. "
                + e.getMessage());
      }
      failing = true;
      return Optional.empty();
    }
  }
}
