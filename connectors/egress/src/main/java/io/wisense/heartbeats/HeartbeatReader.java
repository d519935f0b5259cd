package io.wisense.heartbeats;

import io.wisense.Internal;
import io.wisense.kafka.KafkaAwayException;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Heartbeat;
import io.wisense.schemas.TopicDecoder;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a {@link MonitoringState} from the heartbeat topic, which need not exist yet. Kafka keeps
 * the last heartbeat at which all was settled, so that after a restart an outage that was open is
 * found again, and cleared. For one thread.
 */
@Internal
public final class HeartbeatReader implements AutoCloseable {
  /** Short, since the caller must go on counting the time while Kafka is away. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private static final Duration POLL = Duration.ofMillis(250);

  private final KafkaConnection kafka;
  private final String group;
  private final boolean skipOld;
  private final MonitoringState state;
  private final Consumer<String> log;
  private final TopicPartition partition;
  private final SchemaTopic schemas;
  private final TopicDecoder<Heartbeat> decoder;
  private @Nullable KafkaConsumer<String, byte[]> consumer;
  private long endAtStart;
  private boolean caughtUp;
  private boolean informed;
  private boolean mayCommit = true;
  private long uncommitted = -1;
  private String toldTrouble = "";

  /** With {@code skipOld}, a new group is told nothing of the time before its start. */
  public HeartbeatReader(
      KafkaConnection kafka,
      String group,
      boolean skipOld,
      MonitoringState state,
      Consumer<String> log) {
    this.kafka = kafka;
    this.group = group;
    this.skipOld = skipOld;
    this.state = state;
    this.log = log;
    partition = new TopicPartition(kafka.topics().heartbeats(), 0);
    schemas = new SchemaTopic(kafka);
    decoder = new TopicDecoder<>(Heartbeat.class, schemas);
  }

  /** Waits a moment for heartbeats, and passes on the alerts that follow from them. */
  public void poll(Consumer<Alert> alerts) throws InterruptedException {
    try {
      if (consumer == null) {
        consumer = kafka.consumer(Map.of("group.id", group, "auto.offset.reset", "earliest"));
      }
      if (consumer.assignment().isEmpty() && !attach(consumer)) {
        Thread.sleep(PATIENCE.toMillis());
        return;
      }
      consumer.poll(POLL).forEach(record -> read(record, alerts));
    } catch (KafkaException e) {
      informed = false;
      IOException failure = kafka.explain(e);
      if (!(failure instanceof KafkaAwayException)) {
        tell("The job's heartbeat cannot be read. " + failure.getMessage());
      }
      Thread.sleep(PATIENCE.toMillis());
    }
  }

  /** Whether the state tells of the present: there are no heartbeats, or a new one has come. */
  public boolean isInformed() {
    return informed;
  }

  /** Call it when monitoring is up and every alert is dealt with. It does not wait. */
  public void settle() {
    if (consumer != null && mayCommit && uncommitted >= 0) {
      // The next start reads this heartbeat again, as the last before any gap.
      consumer.commitAsync(
          Map.of(partition, new OffsetAndMetadata(uncommitted)), (offsets, failure) -> {});
      uncommitted = -1;
    }
  }

  @Override
  public void close() {
    if (consumer != null) {
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
    }
    schemas.close();
  }

  /** False while no job has written a heartbeat. */
  private boolean attach(KafkaConsumer<String, byte[]> client) {
    endAtStart =
        client.partitionsFor(partition.topic(), PATIENCE).isEmpty()
            ? 0
            : client.endOffsets(List.of(partition), PATIENCE).getOrDefault(partition, 0L);
    informed = endAtStart == 0;
    if (informed) {
      return false;
    }
    state.expectHeartbeats();
    long start = settledOffset(client).orElse(skipOld ? endAtStart : endAtStart - 1);
    caughtUp = start >= endAtStart;
    client.assign(List.of(partition));
    client.seek(partition, start);
    return true;
  }

  private Optional<Long> settledOffset(KafkaConsumer<String, byte[]> client) {
    try {
      return Optional.ofNullable(client.committed(Set.of(partition), PATIENCE).get(partition))
          .map(OffsetAndMetadata::offset);
    } catch (GroupAuthorizationException e) {
      mayCommit = false;
      tell("Let this user read the group " + group + ", or a restart may leave an alert open.");
      return Optional.empty();
    }
  }

  private void read(ConsumerRecord<String, byte[]> record, Consumer<Alert> alerts) {
    try {
      Heartbeat heartbeat = decoder.decode(record.value());
      state.heard(heartbeat).forEach(alerts);
      if (heartbeat.getWatchedUntil() != null) {
        uncommitted = record.offset();
        informed = caughtUp;
      }
    } catch (IOException e) {
      tell("Skipping unreadable records in " + partition.topic() + ".");
    }
    caughtUp |= record.offset() + 1 >= endAtStart;
  }

  private void tell(String trouble) {
    if (!trouble.equals(toldTrouble)) {
      toldTrouble = trouble;
      log.accept(trouble);
    }
  }
}
