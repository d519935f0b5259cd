package io.wisense.notify;

import io.wisense.Internal;
import io.wisense.consumers.BrokerWatch;
import io.wisense.consumers.Consumers;
import io.wisense.consumers.Repeats;
import io.wisense.kafka.KafkaAwayException;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.KafkaWait;
import io.wisense.kafka.SchemaTopic;
import io.wisense.notify.RetryQueue.Letter;
import io.wisense.notify.Watchdog.Delivery;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.TopicDecoder;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Posts each alert to a webhook, and one of its own while the job is not monitoring. An offset is
 * committed only after its alert is dealt with.
 */
public final class Notifier {
  private static final int MAX_WAITING = 1000;
  private static final Duration POLL = Duration.ofMillis(100);

  /** A run that is started at the same time makes its topics a second or two after its broker. */
  private static final int NEW_TOPIC_PATIENCE_S = 10;

  private static final Duration ANSWER_PATIENCE = Duration.ofSeconds(15);

  /** The cause of an offline episode that was over before the job learnt of it. */
  private static final String DATA_GAP = "DATA_GAP";

  private final KafkaConnection kafka;
  private final Consumer<String> log;
  private final AlertPoster poster;
  private final WatchdogSettings watchdogSettings;
  private final RetryQueue outbox = new RetryQueue();
  private final Set<String> unpostedGaps = new HashSet<>();
  private Repeats repeats = new Repeats();
  private volatile Delivery delivery = Delivery.KAFKA_AWAY;
  private volatile boolean stopping;

  /** {@code log} takes a line for every attempt, from any thread. */
  public Notifier(KafkaConnection kafka, Webhook webhook, Consumer<String> log) {
    this(kafka, webhook, WatchdogSettings.DEFAULTS, log);
  }

  /** The same, with other settings for watching the job. */
  @Internal
  public Notifier(
      KafkaConnection kafka, Webhook webhook, WatchdogSettings watchdog, Consumer<String> log) {
    this.kafka = kafka;
    // One line at a time, for a log that is not thread-safe.
    var oneAtATime = new Object();
    this.log =
        line -> {
          synchronized (oneAtATime) {
            log.accept(UserText.printable(line));
          }
        };
    poster = new AlertPoster(webhook, new DeadLetters(kafka, this.log), this.log);
    watchdogSettings = watchdog;
  }

  /**
   * Delivers until stopped, from where the consumer group left off. It waits for a Kafka that is
   * away.
   *
   * @param skipOld whether a new group starts at the next alert instead of the oldest
   */
  public void run(String group, boolean skipOld) throws IOException, InterruptedException {
    var watchdog = new Watchdog(kafka.topics().prefix(), watchdogSettings, poster, log);
    var watching =
        new FutureTask<>(
            () -> {
              try {
                watchdog.run(kafka, group + "-heartbeats", skipOld, () -> delivery, () -> stopping);
                return watchdog;
              } finally {
                stop();
              }
            });
    new Thread(watching, "wisense-watchdog").start();
    try {
      deliver(group, skipOld);
    } catch (KafkaAwayException e) {
      log.accept("Stopped before Kafka answered.");
    } finally {
      stop();
      awaitEnd(watching);
    }
  }

  /** Makes {@link #run} return after the attempt in hand. For any thread. */
  public void stop() {
    stopping = true;
  }

  private static void awaitEnd(Future<?> watching) throws InterruptedException {
    try {
      watching.get();
    } catch (ExecutionException e) {
      throw new IllegalStateException("watching the job failed", e);
    }
  }

  private void deliver(String group, boolean skipOld) throws IOException, InterruptedException {
    List<TopicPartition> partitions =
        KafkaWait.outwait(this::alertPartitions, () -> !stopping, log);
    var settings =
        Map.of(
            "group.id",
            group,
            "auto.offset.reset",
            skipOld ? "latest" : "earliest",
            // After a crash, alerts wait this long for the group to give the dead member up.
            "session.timeout.ms",
            "10000");
    try (var consumer = kafka.consumer(settings);
        var schemas = new SchemaTopic(kafka)) {
      var commits = new OffsetCommitter(consumer, outbox, log);
      var decoder = new TopicDecoder<>(Alert.class, schemas);
      var broker = new BrokerWatch(kafka, consumer, log);
      consumer.subscribe(List.of(kafka.topics().alerts()), new Handover());
      log.accept("Posting " + kafka.topics().alerts() + " to " + poster.webhook().origin());
      while (!stopping) {
        boolean attempted = poster.attemptNext(outbox);
        if (!attempted && outbox.size() == 0) {
          broker.check(partitions);
        }
        delivery =
            !broker.connected()
                ? Delivery.KAFKA_AWAY
                : outbox.isFailing() ? Delivery.WEBHOOK_FAILS : Delivery.FLOWING;
        commits.advance();
        if (outbox.size() < MAX_WAITING) {
          consumer.resume(consumer.assignment());
        } else {
          consumer.pause(consumer.assignment());
        }
        for (var record : consumer.poll(attempted ? Duration.ZERO : POLL)) {
          broker.heard();
          accept(record, decoder);
        }
      }
      commits.finish();
    }
  }

  private List<TopicPartition> alertPartitions() throws IOException {
    try (var consumer = kafka.consumer(Map.of())) {
      String topic = kafka.topics().alerts();
      for (int waitedS = 0; waitedS < NEW_TOPIC_PATIENCE_S && !stopping; waitedS++) {
        if (!consumer.partitionsFor(topic, ANSWER_PATIENCE).isEmpty()) {
          break;
        }
        LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
      }
      return Consumers.partitions(kafka, consumer, topic);
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
  }

  private void accept(ConsumerRecord<String, byte[]> record, TopicDecoder<Alert> decoder)
      throws InterruptedException {
    try {
      Alert alert = decoder.decode(record.value());
      if (repeats.isNew(alert) && !isOverUnnoticed(alert)) {
        outbox.add(new Letter(record, alert));
      }
    } catch (IOException e) {
      poster.deadLetters().setAside(record, "UNDECODABLE", "not an alert: " + e.getMessage());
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

  /** Whoever gets a partition next reads its undelivered alerts again. That may be this process. */
  private final class Handover implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      outbox.drop(partitions.stream().map(TopicPartition::partition).toList());
      repeats = new Repeats();
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {}
  }
}
