package io.wisense.cli.options;

import io.wisense.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks on files that a command will write, made before the work and not after it. */
@Internal
public final class OutputFiles {
  private OutputFiles() {}

  public static void checkWritable(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder. Name a file.");
    }
    if (folder == null || !Files.isDirectory(folder)) {
      throw new IOException(file + ": its folder does not exist.");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new IOException(file + ": no permission to write it.");
    }
  }
}
