package io.wisense.notify;

import io.wisense.consumers.BrokerWatch;
import io.wisense.consumers.Consumers;
import io.wisense.consumers.Repeats;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.notify.RetryQueue.Letter;
import io.wisense.schemas.Alert;
import io.wisense.schemas.TopicDecoder;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Posts each alert to a webhook. An offset is committed only after its alert is dealt with. */
public final class Notifier {
  private static final int MAX_WAITING = 1000;
  private static final Duration POLL = Duration.ofMillis(100);

  private final KafkaConnection kafka;
  private final Webhook webhook;
  private final Consumer<String> log;
  private final DeadLetters deadLetters;
  private final RetryQueue outbox = new RetryQueue();
  private Repeats repeats = new Repeats();
  private volatile boolean stopping;

  /** {@code log} takes a line for every attempt. */
  public Notifier(KafkaConnection kafka, Webhook webhook, Consumer<String> log) {
    this.kafka = kafka;
    this.webhook = webhook;
    this.log = line -> log.accept(UserText.printable(line));
    deadLetters = new DeadLetters(kafka, this.log);
  }

  /**
   * Delivers until stopped, from where the consumer group left off.
   *
   * @param skipOld whether a new group starts at the next alert instead of the oldest
   */
  public void run(String group, boolean skipOld) throws IOException, InterruptedException {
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
      var partitions = Consumers.partitions(kafka, consumer, kafka.topics().alerts());
      consumer.subscribe(List.of(kafka.topics().alerts()), new Handover());
      log.accept("Posting " + kafka.topics().alerts() + " to " + webhook.origin());
      while (!stopping) {
        Optional<Letter> letter = outbox.next(Instant.now());
        if (letter.isPresent()) {
          attempt(letter.get());
        } else if (outbox.size() == 0) {
          broker.check(partitions);
        }
        commits.advance();
        if (outbox.size() < MAX_WAITING) {
          consumer.resume(consumer.assignment());
        } else {
          consumer.pause(consumer.assignment());
        }
        for (var record : consumer.poll(letter.isPresent() ? Duration.ZERO : POLL)) {
          broker.heard();
          accept(record, decoder);
        }
      }
      commits.finish();
    }
  }

  /** Makes {@link #run} return after the attempt in hand. For any thread. */
  public void stop() {
    stopping = true;
  }

  private void accept(ConsumerRecord<String, byte[]> record, TopicDecoder<Alert> decoder)
      throws InterruptedException {
    try {
      Alert alert = decoder.decode(record.value());
      if (repeats.isNew(alert)) {
        outbox.add(new Letter(record, alert));
      }
    } catch (IOException e) {
      deadLetters.setAside(record, "UNDECODABLE", "not an alert: " + e.getMessage());
    }
  }

  private void attempt(Letter letter) throws InterruptedException {
    Alert alert = letter.alert;
    AttemptOutcome outcome = webhook.post(alert);
    String what =
        "%s %s %s: %s"
            .formatted(alert.getDevice(), alert.getType(), alert.getStatus(), outcome.cause());
    if (outcome.kind() == AttemptOutcome.Kind.DELIVERED) {
      log.accept("Delivered " + what);
      outbox.remove(letter);
    } else if (outcome.kind() == AttemptOutcome.Kind.REFUSED || letter.isHopeless()) {
      deadLetters.setAside(letter.record, "WEBHOOK_REFUSED", what);
      outbox.remove(letter);
    } else {
      log.accept("Will retry " + what + " (" + outbox.size() + " waiting)");
      outbox.failed(letter, outcome, Instant.now());
    }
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
