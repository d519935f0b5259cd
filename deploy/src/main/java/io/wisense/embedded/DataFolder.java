package io.wisense.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/** Where an embedded stack keeps its topics and saved state. One process uses it at a time. */
public final class DataFolder implements AutoCloseable {
  private static final String MARKER = "wisense-data";
  private static final String FORMAT = "1";

  private final Path root;
  private final boolean kept;
  private final FileChannel lock;

  private DataFolder(Path root, boolean kept) throws IOException {
    this.root = root.toAbsolutePath();
    this.kept = kept;
    lock = FileChannel.open(root.resolve("lock"), CREATE, WRITE);
    if (!tryLock(lock)) {
      lock.close();
      throw new IOException(
          root + " is in use by another wisense; stop it, or choose another folder");
    }
    FileUtils.deleteDirectory(scratch().toFile());
    Files.createDirectories(scratch());
    Files.createDirectories(state());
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
      // Old state is deleted from it, so it must hold nothing of anybody else's.
      if (Stream.of("kafka", "state", "scratch").map(root::resolve).anyMatch(Files::exists)) {
        throw new IOException(root + " holds other data; choose a new or empty folder");
      }
      Files.writeString(marker, FORMAT + "\n");
    }
    if (!new String(Files.readAllBytes(marker), UTF_8).strip().equals(FORMAT)) {
      throw new IOException(root + " was made by a newer wisense; run that version");
    }
    return new DataFolder(root, true);
  }

  boolean isKept() {
    return kept;
  }

  Path kafka() {
    return root.resolve("kafka");
  }

  /** Holds checkpoints and savepoints. */
  Path state() {
    return root.resolve("state");
  }

  Path scratch() {
    return root.resolve("scratch");
  }

  /** The newest complete checkpoint or savepoint. Those of earlier runs are deleted. */
  Optional<Path> newestState() throws IOException {
    Optional<Path> newest;
    try (Stream<Path> files = Files.walk(state())) {
      newest =
          files
              .filter(file -> file.endsWith("_metadata"))
              .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
              .map(Path::getParent);
    }
    List<Path> runs;
    try (Stream<Path> folders = Files.list(state())) {
      runs = folders.toList();
    }
    for (Path run : runs) {
      if (newest.isEmpty() || !newest.orElseThrow().startsWith(run)) {
        FileUtils.deleteFileOrDirectory(run.toFile());
      }
    }
    return newest;
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      FileUtils.deleteDirectory((kept ? scratch() : root).toFile());
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}
