package io.wisense.notify;

import io.wisense.notify.RetryQueue.Letter;
import io.wisense.schemas.Alert;
import java.time.Instant;
import java.util.function.Consumer;

/** Makes the attempts to post alerts, and logs each. Thread-safe. */
record AlertPoster(Webhook webhook, DeadLetters deadLetters, Consumer<String> log) {
  /** Posts the alert whose turn it is, and returns false if there is none. */
  boolean attemptNext(RetryQueue outbox) throws InterruptedException {
    Letter letter = outbox.next(Instant.now()).orElse(null);
    if (letter == null) {
      return false;
    }
    Alert alert = letter.alert;
    AttemptOutcome outcome = webhook.post(alert);
    String what =
        "%s %s %s: %s"
            .formatted(alert.getDevice(), alert.getType(), alert.getStatus(), outcome.cause());
    boolean refused = outcome.kind() == AttemptOutcome.Kind.REFUSED || letter.isHopeless();
    if (outcome.kind() == AttemptOutcome.Kind.DELIVERED) {
      log.accept("Delivered " + what);
      outbox.remove(letter);
    } else if (!refused) {
      log.accept("Will retry " + what + " (" + outbox.size() + " waiting)");
      outbox.failed(letter, outcome, Instant.now());
    } else {
      if (letter.record == null) {
        log.accept("NOT DELIVERED: " + what);
      } else {
        deadLetters.setAside(letter.record, "WEBHOOK_REFUSED", what);
      }
      outbox.remove(letter);
    }
    return true;
  }
}
