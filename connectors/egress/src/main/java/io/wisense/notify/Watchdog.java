package io.wisense.notify;

import io.wisense.heartbeats.HeartbeatReader;
import io.wisense.heartbeats.MonitoringState;
import io.wisense.kafka.KafkaConnection;
import io.wisense.notify.RetryQueue.Letter;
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

  /** How the delivery of the job's alerts stands. */
  enum Delivery {
    FLOWING,
    WEBHOOK_FAILS,
    KAFKA_AWAY
  }

  private final MonitoringState state;
  private final @Nullable DeadMansSwitch deadMansSwitch;
  private final AlertPoster poster;
  private final Consumer<String> log;
  private final RetryQueue outbox = new RetryQueue();

  Watchdog(String name, WatchdogSettings settings, AlertPoster poster, Consumer<String> log) {
    state = new MonitoringState(name, settings.downAfter(), log);
    deadMansSwitch = settings.deadMansSwitch();
    this.poster = poster;
    this.log = log;
  }

  /** Returns soon after {@code stopping} holds. */
  void run(
      KafkaConnection kafka,
      String group,
      boolean skipOld,
      Supplier<Delivery> deliveryNow,
      BooleanSupplier stopping)
      throws InterruptedException {
    try (var heartbeats = new HeartbeatReader(kafka, group, skipOld, state, log)) {
      long lastNs = System.nanoTime();
      while (!stopping.getAsBoolean()) {
        heartbeats.poll(this::queue);
        Delivery delivery = deliveryNow.get();
        long elapsedNs = System.nanoTime() - lastNs;
        lastNs += elapsedNs;
        Duration counted = Duration.ofNanos(Math.min(elapsedNs, LONGEST_ROUND.toNanos()));
        state.waited(counted, delivery != Delivery.KAFKA_AWAY, Instant.now()).forEach(this::queue);
        poster.attemptNext(outbox);
        if (state.isUp() && outbox.size() == 0) {
          heartbeats.settle();
          if (deadMansSwitch != null && heartbeats.isInformed() && delivery == Delivery.FLOWING) {
            deadMansSwitch.allIsWell(log);
          }
        }
      }
    }
  }

  private void queue(Alert alert) {
    outbox.add(new Letter(null, alert));
  }
}
