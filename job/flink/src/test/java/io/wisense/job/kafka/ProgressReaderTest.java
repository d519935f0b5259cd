package io.wisense.job.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.job.operators.CsiRecord;
import io.wisense.kafka.KafkaConnection;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.junit.jupiter.api.Test;

class ProgressReaderTest {
  private final List<String> calls = new ArrayList<>();
  private final Map<Integer, Long> nextOffsets = new HashMap<>(Map.of(0, 5L));
  private final EndOffsetProbe neverStarted =
      new EndOffsetProbe(KafkaConnection.to("localhost:9092"), "group", Duration.ZERO);
  private final ProgressReader reader =
      new ProgressReader(readerThatNotesCalls(), nextOffsets, neverStarted);

  @Test
  void theConsumerOfAQuietTopicIsWokenForItsCommit() throws Exception {
    reader.snapshotState(1);
    reader.notifyCheckpointComplete(1);

    assertThat(calls).endsWith("notifyCheckpointComplete", "pauseOrResumeSplits");
  }

  @Test
  void aBusyConsumerIsLeftAlone() throws Exception {
    reader.snapshotState(1);
    nextOffsets.put(0, 6L);
    reader.notifyCheckpointComplete(1);

    assertThat(calls).containsExactly("snapshotState", "notifyCheckpointComplete");
  }

  @SuppressWarnings("unchecked")
  private SourceReader<CsiRecord, KafkaPartitionSplit> readerThatNotesCalls() {
    return (SourceReader<CsiRecord, KafkaPartitionSplit>)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {SourceReader.class},
            (proxy, method, arguments) -> {
              calls.add(method.getName());
              return null;
            });
  }
}
