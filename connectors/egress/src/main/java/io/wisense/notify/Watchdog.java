package io.wisense.notify;

import io.wisense.delivery.DeliveryHealth;
import io.wisense.delivery.LetterOutbox;
import io.wisense.heartbeats.HeartbeatReader;
import io.wisense.heartbeats.MonitoringState;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Posts an alert while nobody is being monitored, and pings while all is well. Kafka may be what
 * has failed, so it has a thread of its own, and its alerts go straight to the webhook.
 */
final class Watchdog {
  /** No round waits longer for Kafka. More means that this process was held up, not the job. */
  private static final Duration LONGEST_ROUND = Duration.ofSeconds(5);

  private final KafkaConnection kafka;
  private final MonitoringState state;
  private final @Nullable DeadMansSwitch deadMansSwitch;
  private final Consumer<String> log;
  private final LetterOutbox<Alert> outbox;
  private volatile boolean failing;

  Watchdog(
      KafkaConnection kafka,
      WatchdogSettings settings,
      LetterOutbox<Alert> outbox,
      Consumer<String> log) {
    this.kafka = kafka;
    state = new MonitoringState(kafka.topics().prefix(), settings.downAfter(), log);
    deadMansSwitch = settings.deadMansSwitch();
    this.outbox = outbox;
    this.log = log;
  }

  /** Returns soon after {@code stopping} holds. {@code group} is that of the job's alerts. */
  void run(
      String group, boolean skipOld, Supplier<DeliveryHealth> healthNow, BooleanSupplier stopping)
      throws InterruptedException {
    try (var heartbeats = new HeartbeatReader(kafka, group + "-heartbeats", skipOld, state, log)) {
      long lastNs = System.nanoTime();
      while (!stopping.getAsBoolean()) {
        heartbeats.poll(this::queue);
        DeliveryHealth health = healthNow.get();
        long elapsedNs = System.nanoTime() - lastNs;
        lastNs += elapsedNs;
        Duration counted = Duration.ofNanos(Math.min(elapsedNs, LONGEST_ROUND.toNanos()));
        state
            .waited(counted, health != DeliveryHealth.KAFKA_AWAY, Instant.now())
            .forEach(this::queue);
        outbox.attemptNext();
        failing = outbox.isFailing();
        if (state.isUp() && outbox.size() == 0) {
          heartbeats.settle();
          if (deadMansSwitch != null
              && heartbeats.isInformed()
              && health == DeliveryHealth.FLOWING) {
            deadMansSwitch.allIsWell(log);
          }
        }
      }
    }
  }

  /** Whether the webhook does not take one of its alerts. For any thread. */
  boolean isFailing() {
    return failing;
  }

  private void queue(Alert alert) {
    outbox.add(Webhook.letter(alert, null));
  }
}
