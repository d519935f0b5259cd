package io.wisense.notify;

import io.wisense.consumers.Repeats;
import io.wisense.delivery.ArrivalClock;
import io.wisense.delivery.Letter;
import io.wisense.delivery.LetterOutbox;
import io.wisense.delivery.LetterSource;
import io.wisense.delivery.SkipLog;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.Priority;
import io.wisense.wardview.WardView;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Decides which alerts escalate. An alert is first <em>waiting</em>, and holds the group's offset.
 * If it is still unanswered when its time is up it is <em>escalated</em>, and stays in the mark
 * until its end has been delivered.
 */
final class EscalationPolicy implements LetterSource<Alert> {
  /** At a first start, an alert that fell due longer ago is history. It spans an installation. */
  private static final Duration MAX_OVERDUE_AT_FIRST_START = Duration.ofMinutes(10);

  private record Waiting(Letter<Alert> raised, long offset, Instant due) {}

  private final Duration wait;
  private final WardView ward;
  private final Audience audience;
  private final EscalationMark mark;
  private final LetterOutbox<Alert> outbox;
  private final Consumer<String> log;
  private final SkipLog skips;
  private final ArrivalClock arrivals = new ArrivalClock();
  private final Repeats repeats = new Repeats();
  private final Map<String, Waiting> waiting = new LinkedHashMap<>();

  /** The ends of alerts that are waiting or escalated, until they are no longer needed. */
  private final Map<String, Letter<Alert>> ends = new HashMap<>();

  EscalationPolicy(
      Duration wait,
      WardView ward,
      Audience audience,
      EscalationMark mark,
      LetterOutbox<Alert> outbox,
      Consumer<String> log) {
    this.wait = wait;
    this.ward = ward;
    this.audience = audience;
    this.mark = mark;
    this.outbox = outbox;
    this.log = log;
    skips = new SkipLog(log);
  }

  @Override
  public void accept(Alert alert, ConsumerRecord<String, byte[]> record) {
    if (alert.getOffsetS() != null || !repeats.isNew(alert)) {
      return;
    }
    String id = alert.getId();
    if (alert.getStatus() == AlertStatus.RAISED) {
      if (alert.getPriority() != Priority.LOW && audience.wants(alert, ward.register())) {
        startWaiting(alert, record);
      }
    } else if (waiting.containsKey(id)) {
      ends.put(id, Webhook.letter(alert, record));
    } else if (mark.owesEnd(id)) {
      Letter<Alert> end = Webhook.letter(alert, record);
      ends.put(id, end);
      outbox.add(end);
    }
  }

  @Override
  public void decide(@Nullable Instant readUntil) {
    if (outbox.withdraw(letter -> isAcknowledged(letter.message()))) {
      log.accept("An alert that waited for the webhook has been acknowledged, and is not posted.");
    }
    if (readUntil == null) {
      // An alert's end may be among what has not been read.
      return;
    }
    arrivals.readUntil(readUntil);
    for (Waiting alert : List.copyOf(waiting.values())) {
      settle(alert, readUntil);
    }
    Set<String> unsent = outbox.letters().map(Letter::sequence).collect(Collectors.toSet());
    for (String id : List.copyOf(ends.keySet())) {
      if (!waiting.containsKey(id) && !unsent.contains(id)) {
        ends.remove(id);
        mark.remove(id);
      }
    }
    skips.report(readUntil);
  }

  @Override
  public OptionalLong firstHeldOffset() {
    return waiting.values().stream().mapToLong(Waiting::offset).findFirst();
  }

  @Override
  public String mark() {
    return mark.text();
  }

  private void startWaiting(Alert alert, ConsumerRecord<String, byte[]> record) {
    Instant written = Instant.ofEpochMilli(record.timestamp());
    Instant history = mark.firstStart().minus(wait).minus(MAX_OVERDUE_AT_FIRST_START);
    if (written.isBefore(mark.firstStart()) && alert.getTime().isBefore(history)) {
      skips.note("Left out: alerts from before the first start", alert.getDevice());
      return;
    }
    Instant due = arrivals.of(record).plus(wait);
    waiting.put(alert.getId(), new Waiting(Webhook.letter(alert, record), record.offset(), due));
  }

  private void settle(Waiting alert, Instant now) {
    Alert raised = alert.raised().message();
    Letter<Alert> end = ends.get(raised.getId());
    boolean answered = !ward.awaitsAnswer(raised, end == null ? null : end.message());
    if (!answered && now.isBefore(alert.due())) {
      return;
    }
    waiting.remove(raised.getId());
    if (!answered) {
      mark.add(raised.getId());
      outbox.add(alert.raised());
      if (mark.isOverfull()) {
        skips.note(
            "So many are open that a restart would lose the end of the oldest", raised.getDevice());
      }
    }
    // An alert that is answered by now may have been posted just before a crash.
    if (end != null && mark.owesEnd(raised.getId())) {
      outbox.add(end);
    }
  }

  private boolean isAcknowledged(Alert alert) {
    return alert.getStatus() == AlertStatus.RAISED && !ward.awaitsAnswer(alert, null);
  }
}
