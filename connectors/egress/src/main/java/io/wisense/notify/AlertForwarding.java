package io.wisense.notify;

import io.wisense.consumers.Repeats;
import io.wisense.delivery.LetterOutbox;
import io.wisense.delivery.LetterSource;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Passes each alert on once, unless it tells of a gap that is over. */
final class AlertForwarding implements LetterSource<Alert> {
  /** The cause of an offline episode that was over before the job learnt of it. */
  private static final String DATA_GAP = "DATA_GAP";

  private final LetterOutbox<Alert> outbox;
  private final Consumer<String> log;
  private final Repeats repeats = new Repeats();
  private final Set<String> unpostedGaps = new HashSet<>();

  AlertForwarding(LetterOutbox<Alert> outbox, Consumer<String> log) {
    this.outbox = outbox;
    this.log = log;
  }

  @Override
  public void accept(Alert alert, ConsumerRecord<String, byte[]> record) {
    if (repeats.isNew(alert) && !isOverUnnoticed(alert)) {
      outbox.add(Webhook.letter(alert, record));
    }
  }

  /**
   * A gap is nothing that anybody can act on, and after an outage every bed has one. If it was
   * posted while it lasted, its RAISED is a repeat and does not get here, so its CLEARED goes out.
   */
  private boolean isOverUnnoticed(Alert alert) {
    if (alert.getStatus() == AlertStatus.CLEARED) {
      return unpostedGaps.remove(alert.getId());
    }
    if (!DATA_GAP.equals(alert.getCause())) {
      return false;
    }
    unpostedGaps.add(alert.getId());
    log.accept(
        "Not posted, as it is over: a gap in " + alert.getDevice() + " from " + alert.getTime());
    return true;
  }
}
