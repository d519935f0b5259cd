package io.wisense.bridge.delivery;

import io.wisense.schemas.CsiBatch;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.jspecify.annotations.Nullable;

/**
 * A few seconds of a spool, as an Avro container file. That names its own schema, so a later
 * version reads it, and a kill costs at most the batch that was being written.
 *
 * <p>Its batches are also on the heap while it is being written or sent, and if writing failed.
 */
final class SpoolFile {
  private final File file;
  private final long begunNs = System.nanoTime();
  private @Nullable DataFileWriter<CsiBatch> writer;
  private @Nullable MemoryStore unsent;
  private long diskBytes;
  private boolean saved = true;

  /** A file that an earlier run has left, or one that the first batch will make. */
  SpoolFile(Path path) {
    file = path.toFile();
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
      unsent = new MemoryStore(Long.MAX_VALUE);
      try (var reader = new DataFileReader<>(file, new SpecificDatumReader<>(CsiBatch.class))) {
        reader.forEach(unsent::add);
      } catch (IOException | AvroRuntimeException e) {
        notices.accept(
            "%s is damaged (%s). Its first %d packets are sent, and any others are lost."
                .formatted(file, e.getMessage(), unsent.unsavedPackets()));
      }
    }
    return unsent;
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
    Files.deleteIfExists(file.toPath());
  }
}
