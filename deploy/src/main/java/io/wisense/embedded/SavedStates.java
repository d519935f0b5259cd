package io.wisense.embedded;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.util.FileUtils;
import org.slf4j.LoggerFactory;

/**
 * The checkpoints and savepoints in a data folder. Each run has a folder of checkpoints there, and
 * each savepoint has one of its own.
 */
final class SavedStates {
  private static final String METADATA = "_metadata";

  private final Path folder;
  private List<Path> earlier;

  SavedStates(Path folder) {
    this.folder = folder;
    earlier = children(folder).toList();
  }

  /**
   * The newest that can be read. Flink numbers them on from the one that it has restored, so the
   * order holds through a copy of the folder, or a clock that was set.
   *
   * @throws IOException if there are some, but all are damaged
   */
  Optional<Path> newest() throws IOException {
    List<Path> all = children(folder).flatMap(SavedStates::statesIn).toList();
    NavigableMap<Long, Path> byNumber = new TreeMap<>();
    for (Path state : all) {
      try {
        byNumber.put(number(state), state);
      } catch (IOException | RuntimeException e) {
        LoggerFactory.getLogger(SavedStates.class).warn("{} is damaged: {}", state, e.toString());
      }
    }
    if (byNumber.isEmpty() && !all.isEmpty()) {
      throw new IOException(
          "no saved state in %s can be read. To start without it, move that folder away; open alerts are then forgotten"
              .formatted(folder));
    }
    return Optional.ofNullable(byNumber.lastEntry()).map(Map.Entry::getValue);
  }

  /** Deletes what earlier runs have left, but only once this run has saved a state of its own. */
  synchronized void dropSuperseded() {
    if (!earlier.isEmpty()
        && children(folder)
            .filter(run -> !earlier.contains(run))
            .anyMatch(run -> statesIn(run).findAny().isPresent())) {
      earlier.forEach(run -> FileUtils.deleteDirectoryQuietly(run.toFile()));
      earlier = List.of();
    }
  }

  private static long number(Path state) throws IOException {
    try (var in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(state.resolve(METADATA))))) {
      return Checkpoints.loadCheckpointMetadata(
              in, SavedStates.class.getClassLoader(), EmbeddedJob.flinkPath(state))
          .getCheckpointId();
    }
  }

  private static Stream<Path> statesIn(Path run) {
    return Stream.concat(Stream.of(run), children(run))
        .filter(state -> Files.exists(state.resolve(METADATA)));
  }

  /** Checkpoints come and go while this looks, which a listing with java.nio would not survive. */
  private static Stream<Path> children(Path folder) {
    return Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of).map(File::toPath);
  }
}
