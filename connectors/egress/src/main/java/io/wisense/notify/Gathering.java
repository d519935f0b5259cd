package io.wisense.notify;

import static java.util.Objects.requireNonNull;

import io.wisense.delivery.Letter;
import io.wisense.delivery.LetterOutbox;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.schemas.UserText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;

/**
 * Holds the alerts of failing sensors for a moment, so that those which fail together make one
 * message.
 */
final class Gathering {
  /** The job notices each silent board within a second or two of the others. */
  private static final Duration WAIT = Duration.ofSeconds(3);

  private final LetterOutbox<Alert> outbox;
  private final List<Letter<Alert>> held = new ArrayList<>();
  private long sinceNs;

  Gathering(LetterOutbox<Alert> outbox) {
    this.outbox = outbox;
  }

  /** Whether one message can tell of both. A stop, a rate and a drill always get their own. */
  static boolean areAlike(Alert one, Alert other) {
    return mayJoin(one) && mayJoin(other) && kind(one).equals(kind(other));
  }

  void add(Letter<Alert> letter) {
    Alert alert = letter.message();
    // Sorting by kind must not swap two alerts about one device.
    if (held.stream().anyMatch(each -> each.message().getDevice().equals(alert.getDevice()))) {
      release();
    }
    if (mayJoin(alert)) {
      sinceNs = held.isEmpty() ? System.nanoTime() : sinceNs;
      held.add(letter);
    } else {
      outbox.add(letter);
    }
  }

  void releaseIfDue() {
    if (System.nanoTime() - sinceNs >= WAIT.toNanos()) {
      release();
    }
  }

  OptionalLong firstOffset() {
    return held.stream().mapToLong(letter -> requireNonNull(letter.record()).offset()).min();
  }

  private void release() {
    held.stream()
        .sorted(
            Comparator.<Letter<Alert>, Priority>comparing(letter -> letter.message().getPriority())
                .thenComparing(letter -> kind(letter.message()))
                .thenComparing(letter -> UserText.sortKey(Alerts.bedOf(letter.message()))))
        .forEach(outbox::add);
    held.clear();
  }

  private static boolean mayJoin(Alert alert) {
    return alert.getPriority() != Priority.HIGH
        && alert.getOffsetS() == null
        && (alert.getType() == AlertType.DEVICE_OFFLINE
            || alert.getType() == AlertType.SIGNAL_POOR);
  }

  private static String kind(Alert alert) {
    return Arrays.asList(alert.getType(), alert.getCause(), alert.getStatus(), alert.getReason())
        .toString();
  }
}
