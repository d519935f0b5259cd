package io.wisense.embedded;

import io.wisense.kafka.KafkaConnection;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Keeps the CSI topic within the room that the disk has, and says when that runs short. It drops
 * only what the job has processed, which Kafka's own limit on a topic's size would not look at.
 */
final class CsiTrimmer {
  /** Kafka renames a segment some time before it deletes it. */
  private static final Pattern SEGMENT = Pattern.compile("\\d{20}\\.log(\\.deleted)?");

  /** One of Kafka's files. It can go once the topic begins at {@code endOffset}. */
  private record Segment(TopicPartition partition, long endOffset, File file) {}

  /** From good to bad. Each step down is told once, until the disk has been roomy again. */
  private enum Level {
    ROOMY,
    LOW,
    TRIMMING,
    NOTHING_TO_TRIM
  }

  private final DiskRoom disk;
  private final Path brokerFolder;
  private final KafkaConnection kafka;
  private final String group;
  private final Consumer<String> warnings;
  private Level told = Level.ROOMY;

  CsiTrimmer(
      DiskRoom disk,
      Path brokerFolder,
      KafkaConnection kafka,
      String group,
      Consumer<String> warnings) {
    this.disk = disk;
    this.brokerFolder = brokerFolder;
    this.kafka = kafka;
    this.group = group;
    this.warnings = warnings;
  }

  /** Call it every second or so. It asks nothing of Kafka while there is room. */
  void look() throws ExecutionException, InterruptedException {
    long freeBytes = disk.freeBytes();
    if (freeBytes < disk.reserveBytes()) {
      tell(trim() ? Level.TRIMMING : Level.NOTHING_TO_TRIM);
    } else if (freeBytes < 2 * disk.reserveBytes()) {
      tell(Level.LOW);
    } else if (freeBytes > 3 * disk.reserveBytes()) {
      told = Level.ROOMY;
    }
  }

  /**
   * Returns false if there was nothing to drop. Kafka deletes the files a little later, and until
   * then the same ones are chosen again.
   */
  private boolean trim() throws ExecutionException, InterruptedException {
    try (Admin admin = kafka.admin()) {
      Map<TopicPartition, RecordsToDelete> cuts = new HashMap<>();
      var committed = admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get();
      List<Segment> segments = processedSegments(committed);
      // Measured after the listing, so that a file that goes meanwhile is not made up for again.
      long wantedBytes = disk.reserveBytes() - disk.freeBytes();
      for (int i = 0; i < segments.size() && wantedBytes > 0; i++) {
        Segment segment = segments.get(i);
        cuts.put(segment.partition(), RecordsToDelete.beforeOffset(segment.endOffset()));
        long bytes = segment.file().length();
        // If it has just gone, the next look will show how much that has freed.
        wantedBytes = bytes == 0 ? 0 : wantedBytes - bytes;
      }
      admin.deleteRecords(cuts).all().get();
      return !cuts.isEmpty() || wantedBytes <= 0;
    }
  }

  /** The oldest first. */
  private List<Segment> processedSegments(Map<TopicPartition, OffsetAndMetadata> committed) {
    List<Segment> segments = new ArrayList<>();
    Map<Segment, Long> writtenMs = new HashMap<>();
    committed.forEach(
        (partition, reached) -> {
          List<File> files = segmentFiles(partition);
          for (int i = 0; i + 1 < files.size(); i++) {
            long endOffset = Long.parseLong(files.get(i + 1).getName().split("\\.", 2)[0]);
            if (partition.topic().equals(kafka.topics().csi()) && endOffset <= reached.offset()) {
              var segment = new Segment(partition, endOffset, files.get(i));
              segments.add(segment);
              writtenMs.put(segment, segment.file().lastModified());
            }
          }
        });
    segments.sort(Comparator.comparing(writtenMs::get));
    return segments;
  }

  private List<File> segmentFiles(TopicPartition partition) {
    return Stream.ofNullable(brokerFolder.resolve(partition.toString()).toFile().listFiles())
        .flatMap(Stream::of)
        .filter(file -> SEGMENT.matcher(file.getName()).matches())
        .sorted()
        .toList();
  }

  private void tell(Level level) {
    if (level.compareTo(told) <= 0) {
      return;
    }
    told = level;
    String outlook =
        switch (level) {
          case ROOMY, LOW ->
              "Below %d MB, the oldest raw CSI is dropped early."
                  .formatted(disk.reserveBytes() >> 20);
          case TRIMMING -> "Dropping the oldest raw CSI. Results and alerts are kept.";
          case NOTHING_TO_TRIM ->
              "There is no old CSI to drop now. Free some room: monitoring stops if the disk gets full.";
        };
    warnings.accept(
        "The disk of %s has %d MB left. %s"
            .formatted(disk.folder(), disk.freeBytes() >> 20, outlook));
  }
}
