package io.wisense.facility;

import io.wisense.Internal;
import io.wisense.bridge.delivery.DaemonThreads;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Hands on each new version of a facility file. One that is refused leaves the last in force. */
@Internal
public final class FacilityWatch implements AutoCloseable {
  /** Reads the file and puts it into force, or throws. */
  @Internal
  public interface Change {
    void apply() throws IOException;
  }

  private final Path file;
  private final Change change;
  private final Consumer<String> notices;
  private final ScheduledExecutorService looks =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("wisense-facility"));
  private byte[] tried;
  private byte[] seen;

  private FacilityWatch(Path file, byte[] inForce, Change change, Consumer<String> notices) {
    this.file = file;
    this.change = change;
    this.notices = notices;
    tried = inForce;
    seen = inForce;
  }

  /** {@code inForce} is what {@link #contentOf} gave just before the file was first read. */
  @SuppressWarnings("FutureReturnValueIgnored") // The looks end with the executor.
  public static FacilityWatch start(
      Path file, byte[] inForce, Change change, Consumer<String> notices) {
    var watch = new FacilityWatch(file, inForce, change, notices);
    watch.looks.scheduleWithFixedDelay(watch::look, 1, 1, TimeUnit.SECONDS);
    return watch;
  }

  @Override
  public void close() {
    looks.shutdownNow();
  }

  private void look() {
    byte[] before = seen;
    seen = contentOf(file);
    // What has only just changed may be half written.
    if (!Arrays.equals(seen, before) || Arrays.equals(seen, tried)) {
      return;
    }
    tried = seen;
    try {
      change.apply();
      notices.accept(UserText.printable(file + " has changed, and is in force."));
    } catch (IOException | RuntimeException e) {
      notices.accept(
          UserText.printable(
              "REFUSED, and the last good version stays in force: " + e.getMessage()));
    }
  }

  /** Empty for a pipe, which can be read only once, and for a file that cannot be read. */
  public static byte[] contentOf(Path file) {
    try {
      return Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
    } catch (IOException e) {
      return new byte[0];
    }
  }
}
