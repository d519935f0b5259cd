package io.wisense.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import io.wisense.files.FolderLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/** Where an embedded stack keeps its topics and saved state. One process uses it at a time. */
public final class DataFolder implements AutoCloseable {
  private static final String MARKER = "wisense-data";
  private static final String FORMAT = "1";
  static final String KAFKA = "kafka";
  static final String STATE = "state";
  static final String HISTORY = "history.db";

  /** What an empty disk or a file manager puts into a folder that is otherwise new. */
  private static final Set<String> NOBODYS = Set.of("lost+found", ".DS_Store");

  private final Path root;
  private final boolean kept;
  private final FolderLock lock;
  private final SavedStates states;
  private final DiskRoom disk;

  private DataFolder(Path root, boolean kept) throws IOException {
    this.root = root.toAbsolutePath();
    this.kept = kept;
    lock = FolderLock.take(root, "lock");
    FileUtils.deleteDirectory(scratch().toFile());
    Files.createDirectories(scratch());
    Files.createDirectories(state());
    states = new SavedStates(state());
    disk = DiskRoom.of(root);
  }

  /** A new folder that is deleted on closing. */
  public static DataFolder temporary() throws IOException {
    Path root = Files.createTempDirectory("wisense-");
    // For a process that is ended before it can close the folder.
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> FileUtils.deleteDirectoryQuietly(root.toFile())));
    return new DataFolder(root, false);
  }

  /** Opens the folder of an earlier run, or makes a new or empty folder into one. */
  public static DataFolder open(Path root) throws IOException {
    Files.createDirectories(root);
    Path marker = root.resolve(MARKER);
    if (!Files.exists(marker)) {
      try (Stream<Path> files = Files.list(root)) {
        Optional<String> foreign =
            files
                .map(file -> file.getFileName().toString())
                .filter(name -> !NOBODYS.contains(name))
                .findFirst();
        if (foreign.isPresent()) {
          throw new IOException(
              "%s holds other data, such as %s; choose a new or empty folder"
                  .formatted(root, foreign.orElseThrow()));
        }
      }
      DiskRoom.of(root).requireRoomToStart();
      mark(root);
    }
    // A marker that was cut short is empty, and there has only been one format.
    if (!FORMAT.startsWith(new String(Files.readAllBytes(marker), UTF_8).strip())) {
      throw new IOException(root + " was made by a newer wisense; run that version");
    }
    return new DataFolder(root, true);
  }

  /** Throws if the disk is full, which the failures of Kafka and Flink would only hint at. */
  @Internal
  public void requireRoom() throws IOException {
    disk.requireRoom();
  }

  /** The history's file in the folder of a run, which may be running. */
  @Internal
  public static Path historyIn(Path root) throws IOException {
    if (!Files.exists(root.resolve(MARKER))) {
      throw new IOException(root + " is not a folder of 'wisense run --data'");
    }
    return root.resolve(HISTORY);
  }

  /** The history's file, which need not exist yet. */
  @Internal
  public Path history() {
    return root.resolve(HISTORY);
  }

  /** Makes a folder into one that {@link #open} takes. */
  static void mark(Path root) throws IOException {
    Files.writeString(root.resolve(MARKER), FORMAT + "\n");
  }

  boolean isKept() {
    return kept;
  }

  Path kafka() {
    return root.resolve(KAFKA);
  }

  /** Holds checkpoints and savepoints. */
  Path state() {
    return root.resolve(STATE);
  }

  Path scratch() {
    return root.resolve("scratch");
  }

  SavedStates states() {
    return states;
  }

  DiskRoom disk() {
    return disk;
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      states.dropSuperseded();
      FileUtils.deleteDirectory((kept ? scratch() : root).toFile());
    }
  }
}
