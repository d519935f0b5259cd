package io.wisense.notify;

import io.wisense.consumers.Repeats;
import io.wisense.delivery.Letter;
import io.wisense.delivery.LetterOutbox;
import io.wisense.delivery.LetterSource;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.staff.BedRegister;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Passes each alert on once, unless it is for others, or tells of a gap that is over. */
final class AlertForwarding implements LetterSource<Alert> {
  /** The cause of an offline episode that was over before the job learnt of it. */
  private static final String DATA_GAP = "DATA_GAP";

  private final Consumer<Letter<Alert>> outlet;
  private final Gathering gathering;
  private final Audience audience;
  private final BedRegister beds;
  private final Consumer<String> log;
  private final Repeats repeats = new Repeats();
  private final Set<String> unpostedGaps = new HashSet<>();

  /** Their ends go out also if the bed has changed its ward since. */
  private final Set<String> posted = new HashSet<>();

  private List<String> toldEmpty = List.of();

  AlertForwarding(
      LetterOutbox<Alert> outbox,
      boolean gathers,
      Audience audience,
      BedRegister beds,
      Consumer<String> log) {
    gathering = new Gathering(outbox);
    outlet = gathers ? gathering::add : outbox::add;
    this.audience = audience;
    this.beds = beds;
    this.log = log;
  }

  @Override
  public void accept(Alert alert, ConsumerRecord<String, byte[]> record) {
    if (!repeats.isNew(alert) || isOverUnnoticed(alert)) {
      return;
    }
    boolean raised = alert.getStatus() == AlertStatus.RAISED;
    if (posted.remove(alert.getId()) || audience.wants(alert, beds)) {
      outlet.accept(Webhook.letter(alert, record));
      if (raised) {
        posted.add(alert.getId());
      }
    } else if (raised && !audience.wards().isEmpty() && beds.ward(Alerts.bedOf(alert)).isEmpty()) {
      log.accept("Not posted, as its bed is in no ward: " + Webhook.letter(alert, record).title());
    }
  }

  @Override
  public void decide(@Nullable Instant readUntil) {
    gathering.releaseIfDue();
    List<String> empty = audience.emptyWards(beds);
    if (!empty.isEmpty() && !empty.equals(toldEmpty)) {
      log.accept(
          "WARNING: no bed is in the ward " + String.join(" or ", empty) + ". Check the name.");
    }
    toldEmpty = empty;
  }

  @Override
  public OptionalLong firstHeldOffset() {
    return gathering.firstOffset();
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
