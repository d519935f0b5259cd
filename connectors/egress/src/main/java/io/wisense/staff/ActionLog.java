package io.wisense.staff;

import io.wisense.consumers.Consumers;
import io.wisense.encodings.Encoding;
import io.wisense.kafka.Encoders;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Writes what staff do to Kafka: each action first to their log, and then its effect. Thread-safe.
 */
final class ActionLog implements AutoCloseable {
  static final int MAX_LABEL = 100;

  private static final Map<String, String> IMPATIENT =
      Map.of(
          "max.block.ms",
          "5000",
          "request.timeout.ms",
          "4000",
          "delivery.timeout.ms",
          "5000",
          "linger.ms",
          "0");

  private final KafkaConnection kafka;
  private final Supplier<BedRegister> register;
  private final Consumer<StaffAction> done;
  private @Nullable Producer<String, byte[]> producer;

  ActionLog(KafkaConnection kafka, Supplier<BedRegister> register, Consumer<StaffAction> done) {
    this.kafka = kafka;
    this.register = register;
    this.done = done;
  }

  static String checked(String what, String text, int maxCharacters) {
    if (text.isBlank() || text.length() > maxCharacters) {
      throw new IllegalArgumentException(what + " must have 1 to " + maxCharacters + " characters");
    }
    return text.strip();
  }

  BedRegister beds() {
    return register.get();
  }

  /** An action of this moment, which belongs to the bed's present stay. */
  StaffAction.Builder begin(ActionKind kind, String user, String device) {
    checked("a device's name", device, 1024);
    Instant now = Instant.now();
    return kind.by(checked("a user's name", user, MAX_LABEL), device, now)
        .setStayId(beds().stayAt(device, now).map(Stay::getId).orElse(null));
  }

  void add(StaffAction.Builder action) throws IOException {
    StaffAction whole = action.build();
    send(kafka.topics().actions(), whole.getId(), new WireCodec<>(StaffAction.class).encode(whole));
    done.accept(whole);
  }

  // The next action builds on each of these, also before its topic has been read.

  void write(Stay stay) throws IOException {
    send(kafka.topics().stays(), stay.getId(), new WireCodec<>(Stay.class).encode(stay));
    beds().put(stay);
  }

  void write(AlertSettings settings) throws IOException {
    send(
        kafka.topics().settings(),
        settings.getDevice(),
        new WireCodec<>(AlertSettings.class).encode(settings));
    beds().put(settings);
  }

  void write(String device, @Nullable Bed bed) throws IOException {
    send(
        kafka.topics().beds(), device, bed == null ? null : new WireCodec<>(Bed.class).encode(bed));
    if (bed == null) {
      beds().unassign(device);
    } else {
      beds().put(bed);
    }
  }

  void write(Alert alert, Encoding ofJob) throws IOException {
    send(
        kafka.topics().alerts(),
        alert.getDevice(),
        Encoders.like(ofJob, kafka, Alert.class).apply(alert));
  }

  @Override
  public synchronized void close() {
    if (producer != null) {
      producer.close(Duration.ofSeconds(1));
    }
  }

  private void send(String topic, String key, byte @Nullable [] value) throws IOException {
    try {
      connected().send(new ProducerRecord<>(topic, key, value)).get();
    } catch (ExecutionException | KafkaException e) {
      throw kafka.explain(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while writing to " + topic);
    }
  }

  private synchronized Producer<String, byte[]> connected() throws IOException {
    if (producer == null) {
      // A broker might make a missing topic by itself, without its compaction.
      try (var consumer = kafka.consumer(Map.of())) {
        Consumers.partitions(kafka, consumer, kafka.topics().actions());
      }
      SchemaTopic.publish(
          kafka,
          StaffAction.getClassSchema(),
          Stay.getClassSchema(),
          Bed.getClassSchema(),
          AlertSettings.getClassSchema(),
          Alert.getClassSchema());
      producer = kafka.producer(IMPATIENT);
    }
    return producer;
  }
}
