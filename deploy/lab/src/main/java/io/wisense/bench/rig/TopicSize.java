package io.wisense.bench.rig;

import io.wisense.Internal;
import io.wisense.embedded.Steps;
import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.LogDirDescription;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;

/** What the CSI topic holds, with Kafka's own headers, as the broker reports it. */
@Internal
public record TopicSize(long bytes, long records) {
  public static TopicSize of(KafkaConnection kafka) throws IOException {
    try (Admin admin = kafka.admin()) {
      Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
      long bytes = 0;
      for (LogDirDescription folder : folders(admin)) {
        for (var replica : folder.replicaInfos().entrySet()) {
          if (replica.getKey().topic().equals(kafka.topics().csi())) {
            ends.put(replica.getKey(), OffsetSpec.latest());
            bytes += replica.getValue().size();
          }
        }
      }
      var offsets = Steps.await("the topic has no end", admin.listOffsets(ends).all());
      return new TopicSize(bytes, offsets.values().stream().mapToLong(end -> end.offset()).sum());
    }
  }

  private static List<LogDirDescription> folders(Admin admin) throws IOException {
    List<Integer> brokers =
        Steps.await("Kafka names no broker", admin.describeCluster().nodes()).stream()
            .map(Node::id)
            .toList();
    return Steps.await("Kafka tells no sizes", admin.describeLogDirs(brokers).allDescriptions())
        .values()
        .stream()
        .flatMap(byPath -> byPath.values().stream())
        .toList();
  }

  /** The mean size of the records that have come since. */
  public long bytesPerRecordSince(TopicSize earlier) {
    return (bytes - earlier.bytes) / (records - earlier.records);
  }
}
