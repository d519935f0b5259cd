package io.wisense.job.kafka;

import io.wisense.kafka.KafkaConnection;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks Kafka twice a second, on a thread of its own, where one reader's partitions end. */
final class EndOffsetProbe {
  private static final Duration INTERVAL = Duration.ofMillis(500);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  /** Three time-outs outlast the 9 s in which Kafka replaces a leader that has died. */
  private static final int FAILURES_WORTH_A_WARNING = 3;

  private static final Logger LOG = LoggerFactory.getLogger(EndOffsetProbe.class);

  private final KafkaConnection kafka;
  private final String group;
  private final ReadProgress progress;
  private final Set<TopicPartition> partitions = ConcurrentHashMap.newKeySet();
  private final Set<TopicPartition> fromCommitted = ConcurrentHashMap.newKeySet();
  private final Map<TopicPartition, Long> committedStarts = new HashMap<>();
  private final Thread thread = new Thread(this::run, "wisense end offsets");
  private volatile CompletableFuture<Void> next = new CompletableFuture<>();
  private volatile Set<TopicPartition> leaderless = Set.of();
  private int failedProbes;
  private volatile boolean stopped;
  private volatile @Nullable Exception failure;

  EndOffsetProbe(KafkaConnection kafka, String group, Duration grace) {
    this.kafka = kafka;
    this.group = group;
    progress = new ReadProgress(grace);
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  void watch(List<KafkaPartitionSplit> splits) {
    for (KafkaPartitionSplit split : splits) {
      if (split.getStartingOffset() == KafkaPartitionSplit.COMMITTED_OFFSET) {
        fromCommitted.add(split.getTopicPartition());
      }
      partitions.add(split.getTopicPartition());
    }
    progress.interrupt();
  }

  int leaderlessPartitions() {
    return leaderless.size();
  }

  /** Completes after the next probe. */
  CompletableFuture<Void> next() {
    return next;
  }

  OptionalLong readUntilMs(Map<Integer, Long> nextOffsets) {
    if (failure != null) {
      throw new IllegalStateException("cannot ask Kafka for end offsets", failure);
    }
    return progress.advance(nextOffsets);
  }

  /** Waits for the thread, because Flink closes the job's class loader afterwards. */
  void stop() throws InterruptedException {
    stopped = true;
    thread.interrupt();
    thread.join(TIMEOUT.toMillis());
  }

  private void run() {
    try (var consumer = kafka.consumer(Map.of("group.id", group))) {
      while (!stopped) {
        probe(consumer);
        CompletableFuture<Void> done = next;
        next = new CompletableFuture<>();
        done.complete(null);
        Thread.sleep(INTERVAL.toMillis());
      }
    } catch (InterruptedException | RuntimeException e) {
      if (!stopped) {
        // Without probes no device would ever be reported offline, so the task has to fail.
        failure = e;
        next.complete(null);
      }
    }
  }

  private void probe(Consumer<String, byte[]> consumer) {
    long timeMs = System.currentTimeMillis();
    try {
      if (failedProbes > 0 || !leaderless.isEmpty()) {
        findLeaderless(consumer);
      }
      Set<TopicPartition> asked = new HashSet<>(partitions);
      asked.removeAll(leaderless);
      progress.add(timeMs, asked.isEmpty() ? Map.of() : endsAhead(consumer, asked));
      if (failedProbes >= FAILURES_WORTH_A_WARNING) {
        LOG.warn("Kafka answers again.");
      }
      failedProbes = 0;
    } catch (KafkaException e) {
      progress.interrupt();
      if (!stopped && ++failedProbes == FAILURES_WORTH_A_WARNING) {
        LOG.warn("No device can be reported offline for now. {}", kafka.explain(e).getMessage());
      }
    }
  }

  /**
   * Nothing can be written to a partition without a leader, so its devices are as silent as any
   * others. Waiting for it would keep every device from being reported offline.
   */
  private void findLeaderless(Consumer<String, byte[]> consumer) {
    // Unlike partitionsFor, this always asks a broker, so it fails if all of them are away.
    Set<TopicPartition> found =
        consumer.listTopics(TIMEOUT).getOrDefault(kafka.topics().csi(), List.of()).stream()
            .filter(info -> info.leader() == null || info.leader().isEmpty())
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .filter(partitions::contains)
            .collect(Collectors.toSet());
    if (found.equals(leaderless)) {
      return;
    }
    if (found.isEmpty()) {
      LOG.warn("{} can be read again.", leaderless);
    } else {
      LOG.warn("No broker leads {}, so the devices there go offline. Check the brokers.", found);
    }
    leaderless = found;
    progress.interrupt();
  }

  /** The end offsets of those partitions that hold anything for the reader to read. */
  private Map<Integer, Long> endsAhead(
      Consumer<String, byte[]> consumer, Set<TopicPartition> asked) {
    Set<TopicPartition> unresolved = Set.copyOf(fromCommitted);
    if (!unresolved.isEmpty()) {
      consumer
          .committed(unresolved, TIMEOUT)
          .forEach((partition, at) -> committedStarts.put(partition, at == null ? 0 : at.offset()));
      fromCommitted.removeAll(unresolved);
    }
    Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(asked, TIMEOUT);
    Map<Integer, Long> ends = new HashMap<>();
    consumer
        .endOffsets(asked, TIMEOUT)
        .forEach(
            (partition, end) -> {
              if (end > beginnings.getOrDefault(partition, 0L)
                  && end > committedStarts.getOrDefault(partition, 0L)) {
                ends.put(partition.partition(), end);
              }
            });
    return ends;
  }
}
