package io.wisense.wardview;

import io.wisense.Internal;
import io.wisense.consumers.Start;
import io.wisense.consumers.TopicReader;
import io.wisense.consumers.TopicRoute;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The start of an alert, as Kafka holds it.
 *
 * @param written when Kafka got it
 */
@Internal
public record StoredAlert(Alert raised, Instant written) {
  /** Throws if Kafka has no alert with this id. */
  public static StoredAlert find(KafkaConnection kafka, String id) throws IOException {
    List<StoredAlert> found = new ArrayList<>();
    TopicRoute.Receiver<Alert> search =
        (alert, record) -> {
          if (alert.getId().equals(id) && alert.getStatus() == AlertStatus.RAISED) {
            found.add(new StoredAlert(alert, Instant.ofEpochMilli(record.timestamp())));
          }
        };
    TopicReader.readAll(
        kafka,
        List.of(new TopicRoute<>(kafka.topics().alerts(), Alert.class, Start.BEGINNING, search)),
        warning -> {});
    return found.stream()
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "Kafka has no alert with the id '"
                        + id
                        + "', or has it no longer. 'wisense watch --alerts --no-follow' lists the ids"));
  }
}
