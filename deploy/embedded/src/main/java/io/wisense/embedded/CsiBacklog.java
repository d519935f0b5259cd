package io.wisense.embedded;

import io.wisense.kafka.KafkaConnection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** What the CSI topic holds at one moment, and whether the job has committed all of it since. */
final class CsiBacklog implements AutoCloseable {
  private final Consumer<String, byte[]> consumer;
  private final Map<TopicPartition, Long> ends;

  CsiBacklog(KafkaConnection kafka, String group) {
    consumer = kafka.consumer(Map.of("group.id", group));
    List<TopicPartition> partitions =
        consumer.partitionsFor(kafka.topics().csi()).stream()
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList();
    ends = new HashMap<>(consumer.endOffsets(partitions));
    // The job commits nothing for an empty partition.
    consumer.beginningOffsets(partitions).forEach(ends::remove);
  }

  boolean isCommitted() {
    Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(ends.keySet());
    return ends.entrySet().stream()
        .allMatch(
            end -> {
              OffsetAndMetadata reached = committed.get(end.getKey());
              return reached != null && reached.offset() >= end.getValue();
            });
  }

  @Override
  public void close() {
    consumer.close();
  }
}
