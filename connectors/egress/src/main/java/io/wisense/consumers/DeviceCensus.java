package io.wisense.consumers;

import io.wisense.Internal;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.TopicDecoder;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;

/** The devices that the output topics know of, for commands that take a device's name. */
@Internal
public final class DeviceCensus {
  /** Longer than any usual wait for a checkpoint, and a second's reading for 500 beds. */
  private static final Duration LATELY = Duration.ofMinutes(2);

  private final Set<String> known = new HashSet<>();
  private final Map<String, String> offlineEpisodes = new HashMap<>();

  private DeviceCensus() {}

  /** Reads the last minutes of results, and all the alerts that Kafka holds. */
  public static DeviceCensus take(KafkaConnection kafka, Consumer<String> warnings)
      throws IOException {
    var census = new DeviceCensus();
    var topics =
        List.of(
            new TopicTail.Topic(kafka.topics().respiration(), Start.RECENT, LATELY, false),
            new TopicTail.Topic(kafka.topics().alerts(), Start.BEGINNING));
    try (var schemas = new SchemaTopic(kafka);
        var tail = TopicTail.open(kafka, null, topics, warnings)) {
      var alerts = new TopicDecoder<>(Alert.class, schemas);
      tail.drain(
          record -> {
            census.known.add(record.key());
            try {
              if (record.topic().equals(kafka.topics().alerts())) {
                census.add(alerts.decode(record.value()));
              }
            } catch (IOException e) {
              warnings.accept("Skipped " + Consumers.place(record) + ", which is no alert.");
            }
          });
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
    return census;
  }

  public boolean knows(String device) {
    return known.contains(device);
  }

  /** Whether its DEVICE_OFFLINE is open. */
  public boolean isOffline(String device) {
    return offlineEpisodes.containsKey(device);
  }

  private void add(Alert alert) {
    if (alert.getType() != AlertType.DEVICE_OFFLINE) {
      return;
    }
    if (alert.getStatus() == AlertStatus.RAISED) {
      offlineEpisodes.put(alert.getDevice(), alert.getId());
    } else {
      offlineEpisodes.remove(alert.getDevice(), alert.getId());
    }
  }
}
