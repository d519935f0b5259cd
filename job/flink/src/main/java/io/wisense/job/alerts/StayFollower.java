package io.wisense.job.alerts;

import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.TopicDecoder;
import io.wisense.schemas.care.Stay;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Passes settings on, and adds each bed's stays whenever they change.
 *
 * <p>It is no Flink source, because a job that may not read the stays must run on without them. It
 * keeps no state, and reads their compacted topic from its beginning at each start.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open() first.
final class StayFollower extends AbstractStreamOperator<SettingsRecord>
    implements OneInputStreamOperator<SettingsRecord, SettingsRecord> {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(StayFollower.class);
  private static final long POLL_INTERVAL_MS = 250;
  private static final long RETRY_AFTER_MS = 30_000;

  /** While a call waits, so do the job's checkpoints. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** Only a backlog needs any but the last. */
  private static final int STAYS_KEPT = 8;

  private record Known(String device, StaySpan span) {}

  private final KafkaConnection kafka;
  private transient Map<String, Known> byId;
  private transient Set<String> changedDevices;
  private transient @Nullable Consumer<String, byte[]> consumer;
  private transient long retryAtMs;
  private transient boolean refused;

  StayFollower(KafkaConnection kafka) {
    this.kafka = kafka;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The polls end with the task.
  public void open() {
    byId = new HashMap<>();
    changedDevices = new HashSet<>();
    getProcessingTimeService().scheduleWithFixedDelay(this::follow, 0, POLL_INTERVAL_MS);
  }

  @Override
  public void processElement(StreamRecord<SettingsRecord> settings) {
    output.collect(settings);
  }

  @Override
  public void close() throws Exception {
    disconnect();
    super.close();
  }

  private void follow(long nowMs) {
    if (nowMs < retryAtMs) {
      return;
    }
    try {
      consumer = consumer == null ? kafka.consumer(Map.of("client.id", "wisense-stays")) : consumer;
      poll(consumer, nowMs);
    } catch (TimeoutException e) {
      // That Kafka is away is told by the source, and by notify.
      retryAtMs = nowMs + PATIENCE.toMillis();
    } catch (KafkaException e) {
      disconnect();
      retryAtMs = nowMs + RETRY_AFTER_MS;
      if (!refused) {
        LOG.warn(SettingsSource.withoutStays(kafka, e));
      }
      refused = true;
    }
  }

  private void poll(Consumer<String, byte[]> stays, long nowMs) {
    String topic = kafka.topics().stays();
    if (stays.assignment().isEmpty()) {
      List<TopicPartition> partitions =
          stays.partitionsFor(topic, PATIENCE).stream()
              .map(each -> new TopicPartition(topic, each.partition()))
              .toList();
      if (partitions.isEmpty()) {
        throw new UnknownTopicOrPartitionException("there is no such topic");
      }
      stays.assign(partitions);
      stays.seekToBeginning(partitions);
    }
    stays.poll(Duration.ZERO).forEach(this::note);
    // Until all is read, a stay may be known whose end is not.
    if (stays.assignment().stream().allMatch(each -> stays.currentLag(each).orElse(1) == 0)) {
      changedDevices.forEach(device -> emit(device, nowMs));
      changedDevices.clear();
      refused = false;
    }
  }

  private void note(ConsumerRecord<String, byte[]> record) {
    Known before = byId.remove(record.key());
    if (before != null) {
      changedDevices.add(before.device());
    }
    if (record.value() == null) {
      return;
    }
    try (var schemas = new SchemaTopic(kafka)) {
      Stay stay = new TopicDecoder<>(Stay.class, schemas).decode(record.value());
      byId.put(record.key(), new Known(stay.getDevice(), StaySpan.of(stay)));
      changedDevices.add(stay.getDevice());
    } catch (IOException e) {
      LOG.warn("Skipped offset {} of {}, which is no stay.", record.offset(), record.topic());
      byId.compute(record.key(), (id, none) -> before);
    }
  }

  private void emit(String device, long nowMs) {
    List<StaySpan> spans =
        byId.values().stream()
            .filter(known -> known.device().equals(device))
            .map(Known::span)
            .sorted(Comparator.comparing(StaySpan::admittedMs).reversed())
            .limit(STAYS_KEPT)
            .toList();
    output.collect(new StreamRecord<>(SettingsRecord.ofStays(device, nowMs, spans)));
  }

  private void disconnect() {
    if (consumer != null) {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
      consumer = null;
    }
  }
}
