package io.wisense.bridge.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.batches.CsiBatches;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.UserText;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A few seconds of a spool, as an Avro container file. That names its own schema, so a later
 * version reads it, and a kill costs at most the batch that was being written.
 *
 * <p>Its batches are also on the heap while it is being written or sent, and if writing failed.
 */
final class SpoolFile {
  private static final Pattern CONTENTS_LINE = Pattern.compile("(?m)^(\\d{1,9}) (.+)\n");

  private final File file;

  /** A line for each batch, with its packets and its device, by which a loss can be told. */
  private final File contents;

  private final long begunNs = System.nanoTime();
  private @Nullable DataFileWriter<CsiBatch> writer;
  private @Nullable MemoryStore unsent;
  private long diskBytes;
  private boolean saved = true;

  /** A file that an earlier run has left, or one that the first batch will make. */
  SpoolFile(Path path) {
    file = path.toFile();
    contents = new File(path + ".contents");
    diskBytes = file.length();
  }

  /** Keeps the batch in any case. After one failure, nothing more is written to this file. */
  void append(CsiBatch batch) throws IOException {
    if (unsent == null) {
      unsent = new MemoryStore(Long.MAX_VALUE);
    }
    unsent.add(batch);
    if (!saved) {
      return;
    }
    saved = false;
    try {
      if (writer == null) {
        writer = new DataFileWriter<>(new SpecificDatumWriter<>(CsiBatch.class));
        writer.create(CsiBatch.getClassSchema(), file);
      }
      writer.append(batch);
      writer.flush();
      Files.writeString(
          contents.toPath(),
          CsiBatches.packets(batch) + " " + UserText.printable(batch.getDevice()) + "\n",
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
      saved = true;
    } finally {
      diskBytes = file.length();
    }
  }

  /** Ends the writing. */
  void seal() {
    try {
      if (writer != null) {
        writer.close();
      }
    } catch (IOException e) {
      // Only a file that could not be written has anything left to flush.
      saved = false;
    }
    writer = null;
  }

  /** Frees the heap, if the file has it all. None of it may have been sent. */
  void unload() {
    if (saved) {
      unsent = null;
    }
  }

  /** The batches that have not been sent. Of a damaged file, those before the damage. */
  MemoryStore unsent(Consumer<String> notices) {
    if (unsent == null) {
      unsent = load(notices);
    }
    return unsent;
  }

  private MemoryStore load(Consumer<String> notices) {
    var batches = new MemoryStore(Long.MAX_VALUE);
    Map<String, Long> missing = written();
    boolean whole;
    try (var reader = new DataFileReader<>(file, new SpecificDatumReader<>(CsiBatch.class))) {
      for (CsiBatch batch : reader) {
        batches.add(batch);
        missing.merge(
            UserText.printable(batch.getDevice()), (long) -CsiBatches.packets(batch), Long::sum);
      }
      // Avro takes a block that is cut short for the end.
      whole = reader.previousSync() == file.length();
    } catch (IOException | AvroRuntimeException e) {
      whole = false;
    }
    missing.values().removeIf(packets -> packets <= 0);
    if (!whole || !missing.isEmpty()) {
      String lost =
          missing.entrySet().stream()
              .map(each -> each.getValue() + " packets of " + each.getKey())
              .collect(Collectors.joining(", "));
      notices.accept(
          "%s is damaged or cut short. Its first %d packets are sent. LOST: %s."
              .formatted(
                  file,
                  batches.unsavedPackets(),
                  lost.isEmpty() ? "whatever followed them" : lost));
    }
    return batches;
  }

  /** Packets by device. Empty for a file of 0.2.0, which kept no count. */
  private Map<String, Long> written() {
    Map<String, Long> packets = new TreeMap<>();
    try {
      CONTENTS_LINE
          .matcher(new String(Files.readAllBytes(contents.toPath()), UTF_8))
          .results()
          .forEach(line -> packets.merge(line.group(2), Long.parseLong(line.group(1)), Long::sum));
    } catch (IOException e) {
      LoggerFactory.getLogger(SpoolFile.class).debug("{} has no list of contents", file, e);
    }
    return packets;
  }

  long unsentBytes() {
    return unsent == null ? Math.max(1, diskBytes) : unsent.bytes();
  }

  long unsavedBytes() {
    return saved ? 0 : unsentBytes();
  }

  long unsavedPackets() {
    return saved || unsent == null ? 0 : unsent.unsavedPackets();
  }

  long diskBytes() {
    return diskBytes;
  }

  Duration age() {
    return Duration.ofNanos(System.nanoTime() - begunNs);
  }

  void delete() throws IOException {
    Files.deleteIfExists(contents.toPath());
    Files.deleteIfExists(file.toPath());
  }
}
