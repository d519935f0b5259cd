package io.wisense.job.kafka;

import io.wisense.job.operators.CsiRecord;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;

/** A Kafka reader that emits a probe's time as its watermark once it has read that far. */
final class ProgressReader implements SourceReader<CsiRecord, KafkaPartitionSplit> {
  private final SourceReader<CsiRecord, KafkaPartitionSplit> reader;
  private final Map<Integer, Long> nextOffsets;
  private final EndOffsetProbe probe;
  private final Set<String> splitIds = new HashSet<>();
  private Map<Integer, Long> offsetsAtSnapshot = Map.of();

  /** The reader keeps {@code nextOffsets}, by partition, up to date as it emits records. */
  ProgressReader(
      SourceReader<CsiRecord, KafkaPartitionSplit> reader,
      Map<Integer, Long> nextOffsets,
      EndOffsetProbe probe) {
    this.reader = reader;
    this.nextOffsets = nextOffsets;
    this.probe = probe;
  }

  @Override
  public void start() {
    reader.start();
    probe.start();
  }

  @Override
  public InputStatus pollNext(ReaderOutput<CsiRecord> output) throws Exception {
    InputStatus status = reader.pollNext(output);
    probe.readUntilMs(nextOffsets).ifPresent(time -> output.emitWatermark(new Watermark(time)));
    return status;
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return CompletableFuture.anyOf(reader.isAvailable(), probe.next()).thenApply(unused -> null);
  }

  @Override
  public void addSplits(List<KafkaPartitionSplit> splits) {
    splits.forEach(split -> nextOffsets.put(split.getPartition(), split.getStartingOffset()));
    splits.forEach(split -> splitIds.add(split.splitId()));
    probe.watch(splits);
    reader.addSplits(splits);
  }

  @Override
  public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
    offsetsAtSnapshot = Map.copyOf(nextOffsets);
    return reader.snapshotState(checkpointId);
  }

  @Override
  public void notifyNoMoreSplits() {
    reader.notifyNoMoreSplits();
  }

  @Override
  public void handleSourceEvents(SourceEvent event) {
    reader.handleSourceEvents(event);
  }

  @Override
  public void notifyCheckpointComplete(long checkpointId) throws Exception {
    reader.notifyCheckpointComplete(checkpointId);
    if (nextOffsets.equals(offsetsAtSnapshot)) {
      endPoll();
    }
  }

  /**
   * A commit queues behind the fetcher's poll, which on a quiet topic lasts 10 s. Resuming splits
   * that are not paused changes nothing, but wakes the consumer. This is only for a quiet topic: a
   * busy consumer is often between polls, and then the wake-up can hit the commit and fail the job.
   */
  private void endPoll() {
    reader.pauseOrResumeSplits(List.of(), splitIds);
  }

  @Override
  public void close() throws Exception {
    try (reader) {
      probe.stop();
    }
  }
}
