package io.wisense.homeassistant;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.wisense.consumers.Repeats;
import io.wisense.delivery.Letter;
import io.wisense.delivery.LetterOutbox;
import io.wisense.delivery.LetterSource;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Passes on each start and end of a live alert, which a state would miss during an outage. */
final class AlertEvents implements LetterSource<Alert> {
  private final LetterOutbox<Alert> outbox;
  private final Repeats repeats = new Repeats();

  AlertEvents(LetterOutbox<Alert> outbox) {
    this.outbox = outbox;
  }

  /** An event may be late, so it says how late, and has no rate. */
  static String json(Alert alert, Instant now) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("event_type", alert.getStatus().name())
        .put("id", alert.getId())
        .put("device", alert.getDevice())
        .put("type", alert.getType().name())
        .put("priority", alert.getPriority().name())
        .put("drill", Alerts.isDrill(alert))
        .put("cause", alert.getCause())
        .put("reason", alert.getReason())
        .put("time", alert.getTime().toString())
        .put("age_s", Math.max(0, Duration.between(alert.getTime(), now).toSeconds()))
        .toString();
  }

  @Override
  public void accept(Alert alert, ConsumerRecord<String, byte[]> record) {
    if (alert.getOffsetS() == null && repeats.isNew(alert)) {
      String title = alert.getDevice() + " " + alert.getType() + " " + alert.getStatus();
      outbox.add(new Letter<>(alert, alert.getId(), title, record));
    }
  }
}
