package io.wisense.incidents;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.JsonCodec;
import io.wisense.schemas.care.SettingsSchedule;
import io.wisense.staff.Verdict;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;

/**
 * An incident on disk: an Avro container of its batches, receiver by receiver, with the rest in the
 * header.
 */
@Internal
public record IncidentFile(Path path, Incident incident, long batches) {
  private static final String ALERT = "wisense.alert";
  private static final String VERDICT = "wisense.verdict";
  private static final String SETTINGS = "wisense.settings";
  private static final String ADMITTED = "wisense.admitted";
  private static final String ZONE = "wisense.time_zone";
  private static final String UNTIL = "wisense.until";

  /** Avro takes a container that is cut short for a shorter one. */
  private static final String BATCHES = "wisense.batches";

  private static final JsonCodec<Alert> ALERTS = new JsonCodec<>(Alert.class);
  private static final JsonCodec<AlertSettings> CHANGES = new JsonCodec<>(AlertSettings.class);

  /** Hands over the batches to save, and returns how many they were. */
  interface Signal {
    long readInto(Consumer<CsiBatch> file) throws IOException;
  }

  /** Whether a file begins as one does. */
  public static boolean isOne(Path path) throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      return Arrays.equals(in.readNBytes(DataFileConstants.MAGIC.length), DataFileConstants.MAGIC);
    }
  }

  /** Reads the header. */
  public static IncidentFile open(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path);
        var file = batchesOf(in)) {
      var settings = new ArrayList<AlertSettings>();
      for (String line : required(file, SETTINGS).lines().toList()) {
        settings.add(CHANGES.decode(line.getBytes(UTF_8)));
      }
      var incident =
          new Incident(
              ALERTS.decode(required(file, ALERT).getBytes(UTF_8)),
              Optional.ofNullable(file.getMetaString(VERDICT)).map(Verdict::valueOf).orElse(null),
              new SettingsSchedule(settings),
              Optional.ofNullable(file.getMetaString(ADMITTED)).map(Instant::parse).orElse(null),
              ZoneId.of(required(file, ZONE)),
              Instant.parse(required(file, UNTIL)));
      return new IncidentFile(path, incident, Long.parseLong(required(file, BATCHES)));
    } catch (IOException | AvroRuntimeException | IllegalArgumentException | DateTimeException e) {
      throw new IOException(path + ": not a whole file from 'wisense incident'", e);
    }
  }

  /** Writes nothing if the signal throws. */
  static IncidentFile write(Path path, Incident incident, Signal signal) throws IOException {
    // The header counts the batches, so they go to another file first.
    Path first = Files.createTempFile(path.toAbsolutePath().getParent(), "incident", ".part");
    try {
      long batches;
      try (var out = writer().create(CsiBatch.getClassSchema(), first.toFile())) {
        batches = signal.readInto(batch -> append(out, batch));
      } catch (UncheckedIOException e) {
        throw new IOException(path + ": " + e.getMessage(), e);
      }
      try (InputStream in = Files.newInputStream(first);
          var blocks = batchesOf(in);
          var out =
              withHeader(incident, batches).create(CsiBatch.getClassSchema(), path.toFile())) {
        out.appendAllFrom(blocks, false);
      }
      return new IncidentFile(path, incident, batches);
    } finally {
      Files.delete(first);
    }
  }

  void read(Consumer<CsiBatch> each) throws IOException {
    long read = 0;
    try (InputStream in = Files.newInputStream(path);
        var file = batchesOf(in)) {
      for (; file.hasNext(); read++) {
        each.accept(file.next());
      }
    } catch (AvroRuntimeException damaged) {
      // The count below tells of it.
    }
    if (read < batches) {
      throw new IOException(
          "%s is damaged or cut short: only %d of its %d batches can be read"
              .formatted(path, read, batches));
    }
  }

  private static DataFileStream<CsiBatch> batchesOf(InputStream in) throws IOException {
    return new DataFileStream<>(
        new BufferedInputStream(in), new SpecificDatumReader<>(CsiBatch.class));
  }

  private static DataFileWriter<CsiBatch> writer() {
    return new DataFileWriter<>(new SpecificDatumWriter<>(CsiBatch.class))
        .setCodec(CodecFactory.deflateCodec(1));
  }

  private static DataFileWriter<CsiBatch> withHeader(Incident incident, long batches) {
    DataFileWriter<CsiBatch> file =
        writer()
            .setMeta(ALERT, ALERTS.encode(incident.alert()))
            .setMeta(
                SETTINGS,
                incident.settings().changes().stream()
                    .map(change -> new String(CHANGES.encode(change), UTF_8))
                    .collect(Collectors.joining("\n")))
            .setMeta(ZONE, incident.zone().getId())
            .setMeta(UNTIL, incident.until().toString())
            .setMeta(BATCHES, batches);
    Optional.ofNullable(incident.verdict())
        .ifPresent(verdict -> file.setMeta(VERDICT, verdict.name()));
    Optional.ofNullable(incident.admitted())
        .ifPresent(time -> file.setMeta(ADMITTED, time.toString()));
    return file;
  }

  private static void append(DataFileWriter<CsiBatch> out, CsiBatch batch) {
    try {
      out.append(batch);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static String required(DataFileStream<CsiBatch> file, String key) throws IOException {
    return Optional.ofNullable(file.getMetaString(key))
        .orElseThrow(() -> new IOException("no " + key));
  }
}
