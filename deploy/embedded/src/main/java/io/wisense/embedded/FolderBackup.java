package io.wisense.embedded;

import io.wisense.Internal;
import io.wisense.history.database.HistoryFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.util.FileUtils;

/**
 * Copies a data folder that may be in use into another that {@code run} opens, as it would after a
 * crash. Whatever points into the topics is copied before them, so that it never points beyond
 * their ends.
 */
@Internal
public final class FolderBackup {
  /** Checkpoints are replaced every few seconds, and compaction replaces a topic's files. */
  private static final int ATTEMPTS = 10;

  /** The raw signal is left out, but for what a job that is this far behind has yet to read. */
  private static final Duration SIGNAL_KEPT = Duration.ofMinutes(10);

  private interface Copying {
    void into(Path target) throws IOException;
  }

  private FolderBackup() {}

  /** {@code to} must be new or empty. It is no data folder until all is in it. */
  public static void copy(Path from, Path to) throws IOException {
    Path history = DataFolder.historyIn(from);
    if (to.toAbsolutePath().normalize().startsWith(from.toAbsolutePath().normalize())
        || !BrokerLogs.children(to, file -> true).isEmpty()) {
      throw new IOException(to + " must be a new or empty folder, outside " + from);
    }
    Files.createDirectories(to);
    patiently(
        to.resolve(DataFolder.STATE), target -> copyState(from.resolve(DataFolder.STATE), target));
    if (Files.exists(history)) {
      HistoryFile.copy(history, to.resolve(DataFolder.HISTORY));
    }
    copyTopics(
        from.resolve(DataFolder.KAFKA), Files.createDirectories(to.resolve(DataFolder.KAFKA)));
    DataFolder.mark(to);
  }

  private static void copyState(Path states, Path target) throws IOException {
    Path newest =
        SavedStates.newestIn(states, damage -> {})
            .orElseThrow(
                () ->
                    new NoSuchFileException(
                        states + " holds no saved state yet. Try again in a minute"));
    Path copy = Files.createDirectories(target.resolve(states.relativize(newest)));
    for (Path file : BrokerLogs.children(newest, Files::isRegularFile)) {
      Files.copy(file, copy.resolve(file.getFileName()));
    }
    if (SavedStates.newestIn(target, damage -> {}).isEmpty()) {
      throw new NoSuchFileException(newest.toString());
    }
  }

  private static void copyTopics(Path from, Path to) throws IOException {
    for (Path file : BrokerLogs.children(from, file -> Files.isRegularFile(file) && isKept(file))) {
      Files.copy(file, to.resolve(file.getFileName()));
    }
    List<Path> partitions = new ArrayList<>(BrokerLogs.children(from, Files::isDirectory));
    partitions.sort(
        Comparator.comparing(partition -> !partition.getFileName().toString().startsWith("__")));
    for (Path partition : partitions) {
      patiently(to.resolve(partition.getFileName()), target -> copyPartition(partition, target));
    }
    BrokerLogs.mend(to, beingWritten -> {});
  }

  private static void copyPartition(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    List<Path> segments = BrokerLogs.segments(from);
    boolean signal = from.getFileName().toString().matches(".*\\.csi-\\d+");
    Instant since = Instant.now().minus(SIGNAL_KEPT);
    for (Path file : BrokerLogs.children(from, FolderBackup::isKept)) {
      boolean old =
          signal
              && segments.contains(file)
              && !file.equals(segments.get(segments.size() - 1))
              && Files.getLastModifiedTime(file).toInstant().isBefore(since);
      if (!old) {
        Files.copy(file, to.resolve(file.getFileName()));
      }
    }
    if (!BrokerLogs.segments(from).equals(segments)) {
      throw new NoSuchFileException(from + " keeps changing");
    }
  }

  /** Locks, indexes and half-made files belong to the broker that runs. */
  private static boolean isKept(Path file) {
    return !file.getFileName()
        .toString()
        .matches("\\..*|.*\\.(index|timeindex|tmp|cleaned|deleted|part)");
  }

  private static void patiently(Path target, Copying copying) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        copying.into(target);
        return;
      } catch (NoSuchFileException replaced) {
        if (attempt == ATTEMPTS) {
          throw new IOException("the backup is not whole: " + replaced.getMessage(), replaced);
        }
        FileUtils.deleteDirectory(target.toFile());
      }
    }
  }
}
