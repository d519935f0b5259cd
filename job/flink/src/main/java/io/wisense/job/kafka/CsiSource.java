package io.wisense.job.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.job.operators.CsiRecord;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;

/**
 * Flink's Kafka source on the CSI topic, with a watermark of its own kind: the wall-clock time up
 * to which everything in Kafka has been read. Only the detection of silence uses it.
 */
public final class CsiSource
    implements Source<CsiRecord, KafkaPartitionSplit, KafkaSourceEnumState> {
  private static final long serialVersionUID = 1;

  /**
   * A bridge tries Kafka again every second. A longer wait would only make the job look stalled to
   * whatever watches its watermark.
   */
  private static final Duration MAX_GRACE = Duration.ofSeconds(10);

  private final KafkaConnection kafka;
  private final String group;
  private final Options.Start start;
  private final Duration grace;

  public CsiSource(JobOptions options) {
    kafka = options.kafka();
    group = options.consumerGroup();
    start = options.get(Options.INPUT_START);
    grace = Collections.min(List.of(options.get(Options.OFFLINE_AFTER), MAX_GRACE));
  }

  @Override
  public Boundedness getBoundedness() {
    return Boundedness.CONTINUOUS_UNBOUNDED;
  }

  @Override
  public SourceReader<CsiRecord, KafkaPartitionSplit> createReader(SourceReaderContext context)
      throws Exception {
    Map<Integer, Long> nextOffsets = new HashMap<>();
    var probe = new EndOffsetProbe(kafka, group, grace);
    context
        .metricGroup()
        .addGroup("wisense")
        .gauge("leaderless_partitions", probe::leaderlessPartitions);
    return new ProgressReader(source(nextOffsets).createReader(context), nextOffsets, probe);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context) {
    return source(Map.of()).createEnumerator(context);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state)
      throws IOException {
    return source(Map.of()).restoreEnumerator(context, state);
  }

  @Override
  public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
    return source(Map.of()).getSplitSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
    return source(Map.of()).getEnumeratorCheckpointSerializer();
  }

  @SuppressWarnings("deprecation") // The connector's interface still takes OffsetResetStrategy.
  private KafkaSource<CsiRecord> source(Map<Integer, Long> nextOffsets) {
    Map<String, String> defaults =
        Map.of(
            "group.id", group,
            "isolation.level", "read_committed",
            "allow.auto.create.topics", "false",
            "partition.discovery.interval.ms", "30000",
            "fetch.max.bytes", "8388608",
            "receive.buffer.bytes", "-1");
    return KafkaSource.<CsiRecord>builder()
        .setProperties(kafka.properties(defaults))
        .setTopics(kafka.topics().csi())
        .setStartingOffsets(
            switch (start) {
              case COMMITTED -> OffsetsInitializer.committedOffsets(OffsetResetStrategy.EARLIEST);
              case EARLIEST -> OffsetsInitializer.earliest();
              case LATEST -> OffsetsInitializer.latest();
            })
        .setDeserializer(new Undecoded(nextOffsets))
        .build();
  }

  /** Hands on a record's bytes, and notes how far its partition has been read. */
  private record Undecoded(Map<Integer, Long> nextOffsets)
      implements KafkaRecordDeserializationSchema<CsiRecord> {
    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<CsiRecord> out) {
      String device = record.key() == null ? "" : new String(record.key(), UTF_8);
      byte[] value = record.value() == null ? new byte[0] : record.value();
      out.collect(
          new CsiRecord(device, value, record.timestamp(), record.partition(), record.offset()));
      nextOffsets.put(record.partition(), record.offset() + 1);
    }

    @Override
    public TypeInformation<CsiRecord> getProducedType() {
      return TypeInformation.of(CsiRecord.class);
    }
  }
}
