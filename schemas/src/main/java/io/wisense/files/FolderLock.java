package io.wisense.files;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.wisense.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;

/** Keeps a folder to one process. The system lets go of it when that ends, however it ends. */
@Internal
public final class FolderLock implements AutoCloseable {
  private final FileChannel channel;

  private FolderLock(FileChannel channel) {
    this.channel = channel;
  }

  /** Locks the named file in the folder, or says that another process has. */
  public static FolderLock take(Path folder, String fileName) throws IOException {
    var lock = new FolderLock(FileChannel.open(folder.resolve(fileName), CREATE, WRITE));
    if (!lock.tryLock()) {
      lock.close();
      throw new IOException(
          folder + " is in use by another wisense; stop it, or choose another folder");
    }
    return lock;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean tryLock() throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}
