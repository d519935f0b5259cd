package io.wisense.bench.rig;

import io.wisense.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.util.FileUtils;

/** The temporary folder of one run. It is deleted on closing, and when the process exits. */
@Internal
public final class ScratchFolder implements AutoCloseable {
  private final Path root;

  /** Fails unless this many bytes are free. */
  public ScratchFolder(long neededBytes) throws IOException {
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));
    long freeBytes = Files.getFileStore(parent).getUsableSpace();
    if (freeBytes < neededBytes) {
      throw new IOException(
          ("%s has %.1f GB free, and this run needs %.1f GB. Lower --devices or --seconds, or"
                  + " choose another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.")
              .formatted(parent, freeBytes / 1e9, neededBytes / 1e9));
    }
    root = Files.createTempDirectory(parent, "wisense-bench-").toAbsolutePath();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  public Path folder(String name) throws IOException {
    return Files.createDirectories(root.resolve(name));
  }

  @Override
  public void close() {
    FileUtils.deleteDirectoryQuietly(root.toFile());
  }
}
