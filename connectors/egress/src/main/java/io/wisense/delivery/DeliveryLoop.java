package io.wisense.delivery;

import io.wisense.Internal;
import io.wisense.consumers.BrokerWatch;
import io.wisense.consumers.TopicRoute;
import io.wisense.kafka.KafkaAwayException;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.KafkaWait;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.TopicDecoder;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Reads a topic in a consumer group, and delivers the letters that are made from it. An offset is
 * committed only after its record is dealt with, so a crash repeats letters and loses none.
 */
@Internal
public final class DeliveryLoop<V extends SpecificRecord> {
  private static final int MAX_WAITING = 1000;
  private static final Duration POLL = Duration.ofMillis(100);

  private static final Duration ANSWER_PATIENCE = Duration.ofSeconds(15);

  /**
   * What to read.
   *
   * @param lookUps other topics that the sources need for {@link LetterSource#decide}
   * @param purpose the line for the log once the topics are found
   */
  @Internal
  public record Input<V>(
      String topic,
      Class<V> type,
      LetterSource.Factory<V> sources,
      List<TopicRoute<?>> lookUps,
      String purpose) {}

  private final KafkaConnection kafka;
  private final Input<V> input;
  private final LetterOutbox<?> outbox;
  private final BooleanSupplier stopping;
  private final Consumer<String> log;
  private final Map<Integer, LetterSource<V>> sources = new HashMap<>();
  private boolean joined;
  private volatile DeliveryHealth health = DeliveryHealth.KAFKA_AWAY;

  /** The outbox is the one that the input's sources add to. */
  public DeliveryLoop(
      KafkaConnection kafka,
      Input<V> input,
      LetterOutbox<?> outbox,
      BooleanSupplier stopping,
      Consumer<String> log) {
    this.kafka = kafka;
    this.input = input;
    this.outbox = outbox;
    this.stopping = stopping;
    this.log = log;
  }

  /** For any thread. */
  public DeliveryHealth health() {
    return health;
  }

  /**
   * Delivers until stopped, from where the group left off. It waits for a Kafka that is away, and
   * can be run again after any other failure.
   *
   * @param skipOld whether a new group starts at the next record instead of the oldest
   */
  public void run(String group, boolean skipOld) throws IOException, InterruptedException {
    var settings =
        Map.of(
            "group.id",
            group,
            "auto.offset.reset",
            skipOld ? "latest" : "earliest",
            // After a crash, records wait this long for the group to give the dead member up.
            "session.timeout.ms",
            "10000");
    try {
      List<TopicPartition> partitions = outwait(this::partitions);
      try (var consumer = kafka.consumer(settings);
          var schemas = new SchemaTopic(kafka);
          var clock = outwait(() -> new DecisionClock(kafka, consumer, input.lookUps(), log))) {
        consumer.subscribe(List.of(input.topic()), new Handover(consumer));
        log.accept(input.purpose());
        deliver(consumer, partitions, new TopicDecoder<>(input.type(), schemas), clock);
      }
    } catch (KafkaAwayException e) {
      log.accept("Stopped before Kafka answered.");
    } finally {
      health = DeliveryHealth.STALLED;
      joined = false;
      List.copyOf(sources.keySet()).forEach(this::forget);
    }
  }

  private void deliver(
      KafkaConsumer<String, byte[]> consumer,
      List<TopicPartition> partitions,
      TopicDecoder<V> decoder,
      DecisionClock clock)
      throws IOException, InterruptedException {
    var commits = new OffsetCommitter(consumer, outbox, sources, log);
    var broker = new BrokerWatch(kafka, consumer, log);
    while (!stopping.getAsBoolean()) {
      if (broker.connected()) {
        clock.tick(sources.values());
      }
      commits.advance();
      boolean attempted = outbox.attemptNext();
      if (!attempted && outbox.size() == 0) {
        broker.check(partitions);
      }
      if (!broker.connected() || !clock.isAnswered()) {
        health = DeliveryHealth.KAFKA_AWAY;
      } else {
        health = joined && !outbox.isFailing() ? DeliveryHealth.FLOWING : DeliveryHealth.STALLED;
      }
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

  private <C> C outwait(KafkaWait.Contact<C> contact) throws IOException, InterruptedException {
    return KafkaWait.outwait(contact, () -> !stopping.getAsBoolean(), log);
  }

  private List<TopicPartition> partitions() throws IOException {
    for (TopicRoute<?> lookUp : input.lookUps()) {
      if (!lookUp.optional()) {
        NewTopicWait.partitions(kafka, lookUp.topic(), stopping);
      }
    }
    return NewTopicWait.partitions(kafka, input.topic(), stopping);
  }

  private void accept(ConsumerRecord<String, byte[]> record, TopicDecoder<V> decoder)
      throws InterruptedException {
    LetterSource<V> source = sources.get(record.partition());
    if (source == null) {
      // It is stopping, and commits nothing for this partition.
      return;
    }
    try {
      source.accept(decoder.decode(record.value()), record);
    } catch (IOException e) {
      String detail = "no " + input.type().getSimpleName() + " record: " + e.getMessage();
      new DeadLetters(kafka, log).setAside(record, "UNDECODABLE", detail, "");
    }
  }

  private void forget(int partition) {
    sources.remove(partition);
    outbox.withdraw(letter -> letter.isFrom(partition));
  }

  /**
   * Whoever gets a partition next reads its undelivered records again. That may be this process.
   */
  private final class Handover implements ConsumerRebalanceListener {
    private final KafkaConsumer<String, byte[]> consumer;

    Handover(KafkaConsumer<String, byte[]> consumer) {
      this.consumer = consumer;
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      partitions.forEach(partition -> forget(partition.partition()));
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      while (!stopping.getAsBoolean()) {
        try {
          var committed = consumer.committed(Set.copyOf(partitions), ANSWER_PATIENCE);
          for (TopicPartition partition : partitions) {
            OffsetAndMetadata last = committed.get(partition);
            String mark = last == null ? "" : last.metadata();
            sources.put(partition.partition(), input.sources().resume(partition.partition(), mark));
          }
          joined = true;
          return;
        } catch (TimeoutException e) {
          health = DeliveryHealth.KAFKA_AWAY;
        }
      }
    }
  }
}
