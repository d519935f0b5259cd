package io.wisense.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.TopicSetup;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real broker on a disk of 40 MB, whose free room is what the CSI topic leaves of that. */
class CsiTrimmerTest {
  private static final long MB = 1 << 20;

  @TempDir private Path folder;
  private final TopicPartition csi = new TopicPartition("wisense.csi", 0);
  private final List<String> warnings = new ArrayList<>();

  @Test
  void warnsEarlyDropsOnlyProcessedCsiAndNoMoreThanItMust() throws Exception {
    var disk = new DiskRoom(folder, 40 * MB, () -> 40 * MB - csiBytes());
    var settings = new HashMap<>(EmbeddedStack.freeingRoomSoon(disk));
    settings.put("log.initial.task.delay.ms", "0");
    try (var broker = new EmbeddedKafka(folder, 0, settings)) {
      broker.start();
      KafkaConnection kafka = broker.connection();
      TopicSetup.createMissing(kafka, 1);
      var trimmer = new CsiTrimmer(disk, folder, kafka, "job", warnings::add);

      write(kafka, 25);
      trimmer.look();
      assertThat(warnings).singleElement().asString().contains("14 MB left", "Below 10 MB");

      assertThatIOException().isThrownBy(disk::requireRoomToStart).withMessageContaining("is full");

      write(kafka, 13);
      trimmer.look();
      assertThat(warnings).last().asString().contains("no old CSI to drop");
      assertThatIOException().isThrownBy(disk::requireRoom).withMessageContaining("is full");

      try (var job = kafka.consumer(Map.of("group.id", "job"))) {
        job.assign(List.of(csi));
        job.commitSync(Map.of(csi, new OffsetAndMetadata(8)));
        trimmer.look();
        assertThat(job.beginningOffsets(List.of(csi)).get(csi)).isBetween(1L, 8L);
        job.commitSync(Map.of(csi, new OffsetAndMetadata(76)));
      }

      // Looks come far faster than in service, so that some fall while Kafka is deleting.
      await()
          .atMost(Duration.ofMinutes(1))
          .pollInterval(Duration.ofMillis(1))
          .until(
              () -> {
                trimmer.look();
                return disk.freeBytes() >= 10 * MB;
              });
      assertThat(40 * MB - keptBytes(kafka)).isLessThan(13 * MB);
    }
  }

  private void write(KafkaConnection kafka, int megabytes) throws Exception {
    try (var producer = kafka.producer(Map.of())) {
      for (int half = 0; half < 2 * megabytes; half++) {
        producer.send(new ProducerRecord<>(csi.topic(), new byte[(int) MB / 2])).get();
      }
    }
  }

  /** What the topic still holds, whether or not the files of the rest have gone yet. */
  private long keptBytes(KafkaConnection kafka) {
    try (var reader = kafka.consumer(Map.of())) {
      return (76 - reader.beginningOffsets(List.of(csi)).get(csi)) * MB / 2;
    }
  }

  private long csiBytes() {
    return Stream.of(folder.resolve(csi.toString()).toFile().listFiles())
        .filter(file -> file.getName().contains(".log"))
        .mapToLong(File::length)
        .sum();
  }
}
