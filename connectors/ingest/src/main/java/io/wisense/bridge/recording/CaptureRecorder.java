package io.wisense.bridge.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import io.wisense.formats.RecordingLine;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Appends what live sources send to a file per device, with each record's time of arrival. A
 * failure to write ends the recording, not the monitoring. Thread-safe.
 */
@Internal
public final class CaptureRecorder {
  public static final CaptureRecorder NONE = new CaptureRecorder(null, failure -> {});

  private static final String EXTENSION = ".wisense";
  private static final int MAX_NAME_BYTES = 200;

  private final Consumer<IOException> failures;
  private final Map<String, OutputStream> files = new HashMap<>();
  private volatile @Nullable Path folder;

  private interface Writing {
    void to(OutputStream file) throws IOException;
  }

  private CaptureRecorder(@Nullable Path folder, Consumer<IOException> failures) {
    this.folder = folder;
    this.failures = failures;
  }

  public static CaptureRecorder into(Path folder, Consumer<IOException> failures)
      throws IOException {
    if (!(folder.toFile().isDirectory() || folder.toFile().mkdirs()) || !Files.isWritable(folder)) {
      throw new IOException(folder + ": cannot record there. Give a folder that you may write to.");
    }
    return new CaptureRecorder(folder, failures);
  }

  public void text(String device, long hostUs, byte[] line, int from, int to) {
    if (folder != null) {
      write(device, file -> RecordingLine.writeText(file, hostUs, line, from, to));
    }
  }

  public void frame(String device, long hostUs, byte[] frame, int length) {
    if (folder != null) {
      write(device, file -> RecordingLine.writeFrame(file, hostUs, frame, length));
    }
  }

  public synchronized void flush() {
    List.copyOf(files.keySet()).forEach(device -> write(device, OutputStream::flush));
  }

  public synchronized void close(String device) {
    OutputStream file = files.remove(device);
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  public synchronized void close() {
    List.copyOf(files.keySet()).forEach(this::close);
    folder = null;
  }

  private synchronized void write(String device, Writing writing) {
    Path target = folder;
    if (target == null) {
      return;
    }
    try {
      OutputStream file = files.get(device);
      if (file == null) {
        file =
            new BufferedOutputStream(
                new FileOutputStream(new File(target.toFile(), fileName(device)), true));
        files.put(device, file);
      }
      writing.to(file);
    } catch (IOException e) {
      fail(e);
    }
  }

  private void fail(IOException cause) {
    if (folder != null) {
      failures.accept(
          new IOException(folder + ": the recording has stopped: " + cause.getMessage(), cause));
      folder = null;
    }
  }

  /** Percent-encodes the name, so that no topic can lead out of the folder or meet another name. */
  public static String fileName(String device) {
    String name =
        URLEncoder.encode(device, UTF_8)
            .replace("*", "%2A")
            .replace("%40", "@")
            .replaceFirst("^\\.", "%2E");
    if (name.length() > MAX_NAME_BYTES) {
      name =
          name.substring(0, MAX_NAME_BYTES) + "-" + UUID.nameUUIDFromBytes(device.getBytes(UTF_8));
    }
    return name + EXTENSION;
  }
}
