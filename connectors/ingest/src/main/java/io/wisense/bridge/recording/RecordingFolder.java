package io.wisense.bridge.recording;

import static java.util.Objects.requireNonNullElse;

import io.wisense.formats.RecordingName;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files of a recording. Under a limit, a device's file is set aside as a dated part now and
 * then, and the oldest parts are deleted. No other file is ever deleted. Not thread-safe.
 */
final class RecordingFolder {
  /** A limit is kept in this many parts, so deleting one costs about this share of what is kept. */
  private static final int PARTS = 8;

  private static final DateTimeFormatter PART_DATE =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssSSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Pattern PART =
      Pattern.compile(
          ".+"
              + RecordingName.PART_MARK
              + "\\d{8}T\\d{9}Z"
              + Pattern.quote(RecordingName.EXTENSION));

  /** A hashed name is cut to this, so that a part's name stays within 255 bytes. */
  private static final int MAX_STEM_BYTES = 225;

  private final Path folder;
  private final RecordingLimits limits;
  private final Map<String, OutputStream> open = new HashMap<>();

  /** Since when each device's present file has been written. Kept only under a limit. */
  private final Map<String, Instant> begun = new HashMap<>();

  private long bytesSinceTrim;

  RecordingFolder(Path folder, RecordingLimits limits) {
    this.folder = folder;
    this.limits = limits;
  }

  void append(String device, byte[] line, Instant now) throws IOException {
    OutputStream file = open.get(device);
    if (file == null) {
      File path = fileOf(device);
      if (!limits.equals(RecordingLimits.NONE)) {
        // What an earlier run left is at least as old as its last line.
        begun.putIfAbsent(device, path.exists() ? Instant.ofEpochMilli(path.lastModified()) : now);
      }
      file = new BufferedOutputStream(new FileOutputStream(path, true));
      open.put(device, file);
    }
    file.write(line);
    bytesSinceTrim += line.length;
    if (limits.maxBytes() > 0 && bytesSinceTrim > limits.maxBytes() / PARTS / 2) {
      flushAndTrim(now);
    }
  }

  void flushAndTrim(Instant now) throws IOException {
    for (OutputStream file : open.values()) {
      file.flush();
    }
    bytesSinceTrim = 0;
    if (limits.equals(RecordingLimits.NONE)) {
      return;
    }
    long partBytes = limits.maxBytes() / PARTS / Math.max(1, begun.size());
    for (var device : Map.copyOf(begun).entrySet()) {
      boolean full = limits.maxBytes() > 0 && fileOf(device.getKey()).length() > partBytes;
      if (full || isOlder(device.getValue(), limits.maxAge().dividedBy(PARTS), now)) {
        setAside(device.getKey(), device.getValue());
      }
    }
    deleteOldParts(now);
  }

  void close(String device) throws IOException {
    OutputStream file = open.remove(device);
    if (file != null) {
      file.close();
    }
  }

  /** Closes every file, and throws the last failure. */
  void close() throws IOException {
    IOException failure = null;
    for (String device : List.copyOf(open.keySet())) {
      try {
        close(device);
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void setAside(String device, Instant since) throws IOException {
    close(device);
    begun.remove(device);
    File file = fileOf(device);
    String stem =
        file.getName()
            .substring(
                0,
                Math.min(
                    MAX_STEM_BYTES, file.getName().length() - RecordingName.EXTENSION.length()));
    for (Instant date = since; file.exists(); date = date.plusMillis(1)) {
      Path part =
          folder.resolve(
              stem + RecordingName.PART_MARK + PART_DATE.format(date) + RecordingName.EXTENSION);
      if (!Files.exists(part)) {
        Files.move(file.toPath(), part);
      }
    }
  }

  private void deleteOldParts(Instant now) throws IOException {
    List<Part> parts =
        Stream.of(requireNonNullElse(folder.toFile().listFiles(), new File[0]))
            .filter(file -> PART.matcher(file.getName()).matches() && file.isFile())
            .map(
                file ->
                    new Part(
                        file.toPath(), file.length(), Instant.ofEpochMilli(file.lastModified())))
            .sorted(Comparator.comparing(Part::ended).thenComparing(Part::path))
            .toList();
    long bytes =
        parts.stream().mapToLong(Part::bytes).sum()
            + begun.keySet().stream().mapToLong(device -> fileOf(device).length()).sum();
    // What is written before the next look must fit too.
    long roomBytes = limits.maxBytes() - limits.maxBytes() / PARTS / 2;
    for (Part part : parts) {
      if ((limits.maxBytes() > 0 && bytes > roomBytes)
          || isOlder(part.ended(), limits.maxAge(), now)) {
        Files.deleteIfExists(part.path());
        bytes -= part.bytes();
      }
    }
  }

  private record Part(Path path, long bytes, Instant ended) {}

  private static boolean isOlder(Instant time, Duration age, Instant now) {
    return !age.isZero() && time.plus(age).isBefore(now);
  }

  private File fileOf(String device) {
    return new File(folder.toFile(), RecordingName.of(device));
  }
}
