package io.wisense.consumers;

import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.TopicDecoder;
import io.wisense.schemas.UserText;
import io.wisense.schemas.WireCodec;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads and writes the devices' alert settings on their compacted topic. */
public final class SettingsTopic {
  /** Above any wait for a broker that still answers. */
  private static final Duration MAX_CLOCK_ERROR = Duration.ofMinutes(1);

  private final KafkaConnection kafka;

  /** The topic must exist. */
  public SettingsTopic(KafkaConnection kafka) {
    this.kafka = kafka;
  }

  /**
   * Returns each device's newest usable settings, as the job would keep them.
   *
   * @param check throws an {@link IllegalArgumentException} for settings that make no sense
   * @param warnings takes a line for each record that is skipped
   */
  public SortedMap<String, AlertSettings> read(
      Consumer<AlertSettings> check, Consumer<String> warnings) throws IOException {
    var byDevice = new TreeMap<String, AlertSettings>();
    var topic = new TopicTail.Topic(kafka.topics().settings(), Start.BEGINNING);
    try (var schemas = new SchemaTopic(kafka);
        var tail = TopicTail.open(kafka, null, List.of(topic), warnings)) {
      var decoder = new TopicDecoder<>(AlertSettings.class, schemas);
      tail.drain(
          record -> {
            if (record.value() == null) {
              byDevice.remove(String.valueOf(record.key()));
              return;
            }
            try {
              AlertSettings settings = decoder.decode(record.value());
              if (!settings.getDevice().equals(record.key())) {
                throw new IOException("its key is not its device");
              }
              check.accept(settings);
              byDevice.put(record.key(), settings);
            } catch (IOException | IllegalArgumentException e) {
              String line = "Skipped " + Consumers.place(record) + ": " + e.getMessage();
              warnings.accept(UserText.printable(line));
            }
          });
    }
    return byDevice;
  }

  /** Writes each device's settings, or a tombstone for null, and waits for the broker. */
  public void write(Map<String, @Nullable AlertSettings> byDevice)
      throws IOException, InterruptedException {
    SchemaTopic.publish(kafka, AlertSettings.getClassSchema());
    var codec = new WireCodec<>(AlertSettings.class);
    try (var producer = kafka.producer(Map.of("linger.ms", "0"))) {
      long aheadMs = 0;
      for (var entry : byDevice.entrySet()) {
        byte[] value = entry.getValue() == null ? null : codec.encode(entry.getValue());
        var record = new ProducerRecord<>(kafka.topics().settings(), entry.getKey(), value);
        aheadMs = System.currentTimeMillis() - producer.send(record).get().timestamp();
      }
      if (Math.abs(aheadMs) > MAX_CLOCK_ERROR.toMillis()) {
        LoggerFactory.getLogger(SettingsTopic.class)
            .warn(
                "This machine's clock is {} s off Kafka's, so a change dated by it begins that much {}.",
                Math.abs(aheadMs) / 1000,
                aheadMs > 0 ? "later" : "earlier");
      }
    } catch (ExecutionException | KafkaException e) {
      throw kafka.explain(e);
    }
  }
}
