package io.wisense.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.CorruptRecordException;
import org.apache.kafka.common.record.FileRecords;
import org.slf4j.LoggerFactory;

/** The files in which the embedded broker keeps its records. */
final class BrokerLogs {
  private BrokerLogs() {}

  /**
   * Takes half-written records off the ends of files. A broker that was stopped in good order
   * trusts its files, and would write on behind such a record, where nobody can read.
   */
  static void mend(Path folder, Consumer<String> warnings) throws IOException {
    for (Path partition : children(folder, Files::isDirectory)) {
      List<Path> segments = segments(partition);
      // Going through days of these would hold up the start.
      boolean bulky = partition.getFileName().toString().matches(".*\\.(csi|respiration)-\\d+");
      for (Path segment :
          segments.subList(bulky ? Math.max(0, segments.size() - 1) : 0, segments.size())) {
        if (trim(segment)) {
          Files.deleteIfExists(folder.resolve(".kafka_cleanshutdown"));
          warnings.accept(
              segment + " was cut short. Its last records are lost, and the others are kept.");
        }
      }
    }
  }

  /** Oldest first. */
  static List<Path> segments(Path partition) throws IOException {
    return children(partition, file -> file.toString().endsWith(".log"));
  }

  static List<Path> children(Path folder, Predicate<Path> wanted) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(wanted).sorted().toList();
    }
  }

  private static boolean trim(Path segment) throws IOException {
    try (FileRecords records = FileRecords.open(segment.toFile())) {
      int wholeBytes = 0;
      try {
        for (var batch : records.batches()) {
          wholeBytes += batch.sizeInBytes();
        }
      } catch (CorruptRecordException e) {
        LoggerFactory.getLogger(BrokerLogs.class).debug("{} ends in no record", segment, e);
      }
      if (records.truncateTo(wholeBytes) == 0) {
        return false;
      }
    }
    // The broker makes a missing index anew.
    for (String index : List.of(".index", ".timeindex")) {
      Files.deleteIfExists(
          segment.resolveSibling(segment.getFileName().toString().replace(".log", index)));
    }
    return true;
  }
}
