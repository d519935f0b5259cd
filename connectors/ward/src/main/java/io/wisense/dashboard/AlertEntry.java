package io.wisense.dashboard;

import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.schemas.UserText;
import io.wisense.wardview.Acknowledgement;
import io.wisense.wardview.WardAlert;
import io.wisense.wardview.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An alert on the page. {@code clearedMs} and {@code ending} are null while it is open. */
record AlertEntry(
    String id,
    String text,
    @Nullable String ending,
    @Nullable Acknowledgement acknowledged,
    AlertType type,
    Priority priority,
    long raisedMs,
    @Nullable Long clearedMs,
    long lastedS,
    @Nullable String reason,
    @Nullable String cause,
    @Nullable String receiver,
    boolean aboutPerson,
    @Nullable String verdict) {
  static List<AlertEntry> of(List<WardAlert> alerts, Instant now) {
    return alerts.stream().map(alert -> of(alert, now)).toList();
  }

  private static AlertEntry of(WardAlert alert, Instant now) {
    Alert raised = alert.raised();
    Alert cleared = alert.cleared();
    Instant until = cleared == null ? now : cleared.getTime();
    String receiver =
        raised.getBed() == null || Alerts.isDrill(raised)
            ? null
            : UserText.printable(raised.getDevice());
    return new AlertEntry(
        raised.getId(),
        Words.alert(raised.getType().name(), raised.getCause(), receiver),
        cleared == null
            ? null
            : Alerts.isDrill(raised) ? "nobody was in danger" : Words.ending(cleared.getReason()),
        alert.answer(),
        raised.getType(),
        raised.getPriority(),
        raised.getTime().toEpochMilli(),
        cleared == null ? null : until.toEpochMilli(),
        Math.max(0, Duration.between(raised.getTime(), until).toSeconds()),
        cleared == null ? null : cleared.getReason(),
        raised.getCause(),
        receiver,
        Alerts.isAboutPerson(raised),
        alert.verdict());
  }
}
