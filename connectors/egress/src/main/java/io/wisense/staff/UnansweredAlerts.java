package io.wisense.staff;

import io.wisense.Internal;
import io.wisense.consumers.Start;
import io.wisense.consumers.TopicReader;
import io.wisense.consumers.TopicRoute;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.Priority;
import io.wisense.schemas.care.StaffAction;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;

/** The live alerts that wait for an acknowledgement: open ones, and ended ones of high priority. */
@Internal
public final class UnansweredAlerts {
  private UnansweredAlerts() {}

  /** Reads them from the topics, oldest first. */
  public static List<Alert> read(KafkaConnection kafka, Consumer<String> warnings)
      throws IOException {
    var raised = new LinkedHashMap<String, Alert>();
    var settled = new HashSet<String>();
    Consumer<Alert> alerts =
        alert -> {
          if (alert.getStatus() == AlertStatus.RAISED) {
            raised.put(alert.getId(), alert);
          } else if (alert.getPriority() != Priority.HIGH) {
            settled.add(alert.getId());
          }
        };
    Consumer<StaffAction> actions =
        action -> {
          if (ActionKind.ACKNOWLEDGE.is(action)) {
            settled.add(action.getAlertId());
          }
        };
    List<TopicRoute<?>> routes =
        List.of(
            TopicRoute.of(kafka.topics().alerts(), Alert.class, Start.BEGINNING, alerts),
            TopicRoute.compacted(kafka.topics().actions(), StaffAction.class, actions, id -> {}));
    try (var reader = new TopicReader(kafka, null, routes, warnings)) {
      reader.drain();
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
    return raised.values().stream()
        .filter(alert -> alert.getOffsetS() == null && !settled.contains(alert.getId()))
        .toList();
  }
}
