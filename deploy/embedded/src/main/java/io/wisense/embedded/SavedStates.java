package io.wisense.embedded;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.state.KeyGroupsStateHandle;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.apache.flink.runtime.state.StreamStateHandle;
import org.apache.flink.runtime.state.filesystem.FileStateHandle;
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
    List<String> damaged = new ArrayList<>();
    Optional<Path> newest = newestIn(folder, damaged::add);
    if (newest.isEmpty() && !damaged.isEmpty()) {
      throw new IOException(
          "%s. No saved state is whole. Restore a backup or, to start without one, move %s away; open alerts are then forgotten"
              .formatted(damaged.get(0), folder));
    }
    damaged.forEach(
        what ->
            LoggerFactory.getLogger(SavedStates.class)
                .warn(
                    "{}. Starting from {}, and catching up from there.",
                    what,
                    newest.orElseThrow()));
    return newest;
  }

  /** The same for any folder of states. {@code damaged} hears what is wrong with each other one. */
  static Optional<Path> newestIn(Path folder, Consumer<String> damaged) {
    NavigableMap<Long, Path> byNumber = new TreeMap<>();
    for (Path state : children(folder).flatMap(SavedStates::statesIn).toList()) {
      try {
        byNumber.put(numberIfWhole(state), state);
      } catch (IOException | RuntimeException e) {
        damaged.accept(
            "The saved state %s is damaged: %s"
                .formatted(state, requireNonNullElse(e.getMessage(), METADATA + " is cut short")));
      }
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

  private static long numberIfWhole(Path state) throws IOException {
    CheckpointMetadata metadata;
    try (var in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(state.resolve(METADATA))))) {
      metadata =
          Checkpoints.loadCheckpointMetadata(
              in, SavedStates.class.getClassLoader(), EmbeddedJob.flinkPath(state));
    }
    for (StreamStateHandle part :
        metadata.getOperatorStates().stream()
            .flatMap(operator -> operator.getStates().stream())
            .flatMap(SavedStates::parts)
            .toList()) {
      if (part instanceof FileStateHandle stored) {
        var file = new File(stored.getFilePath().getPath());
        if (file.length() < stored.getStateSize()) {
          throw new IOException(
              "%s has %d of its %d bytes"
                  .formatted(file.getName(), file.length(), stored.getStateSize()));
        }
      }
    }
    return metadata.getCheckpointId();
  }

  private static Stream<StreamStateHandle> parts(OperatorSubtaskState task) {
    return Stream.concat(
        Stream.concat(task.getManagedKeyedState().stream(), task.getRawKeyedState().stream())
            .flatMap(
                keyed ->
                    keyed instanceof KeyGroupsStateHandle groups
                        ? Stream.of(groups.getDelegateStateHandle())
                        : Stream.empty()),
        Stream.concat(task.getManagedOperatorState().stream(), task.getRawOperatorState().stream())
            .map(OperatorStateHandle::getDelegateStateHandle));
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
