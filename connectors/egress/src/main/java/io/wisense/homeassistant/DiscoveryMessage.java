package io.wisense.homeassistant;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.UserText;
import java.time.Duration;
import java.util.Locale;

/** Describes one bed to Home Assistant, as a device with its entities. */
final class DiscoveryMessage {
  private final MqttTopics topics;
  private final Duration expireAfter;
  private final String device;
  private final ObjectNode root = JsonNodeFactory.instance.objectNode();

  private DiscoveryMessage(MqttTopics topics, Duration expireAfter, String device) {
    this.topics = topics;
    this.expireAfter = expireAfter;
    this.device = device;
  }

  static String json(MqttTopics topics, Duration expireAfter, String device) {
    return new DiscoveryMessage(topics, expireAfter, device).describe();
  }

  private String describe() {
    root.putObject("device")
        .put("name", UserText.printable(device))
        .put("manufacturer", "wisense")
        .put("model", "Wi-Fi breathing sensor, not a medical device")
        .putArray("identifiers")
        .add(topics.id(device));
    root.putObject("origin").put("name", "wisense");
    // A template writes null as None, which Home Assistant shows as unknown.
    reading("sensor", "rate", "Breathing rate", "value_json.rate_bpm")
        .put("unit_of_measurement", "breaths/min")
        .put("state_class", "measurement")
        .put("icon", "mdi:lungs");
    reading("sensor", "state", "State", "value_json.state");
    reading(
            "binary_sensor",
            "occupancy",
            "Occupancy",
            "{'PRESENT': 'ON', 'ABSENT': 'OFF'}.get(value_json.occupancy)")
        .put("device_class", "occupancy");
    for (AlertType type : AlertType.values()) {
      // These stay available without the bed, since an alert stays open while its device is silent.
      sensor("binary_sensor", lowerCase(type), name(type), "value_json.alerts." + type)
          .put("device_class", "problem");
    }
    entity("event", "alert", "Alert")
        .put("state_topic", topics.alert(device))
        .putArray("event_types")
        .add(AlertStatus.RAISED.name())
        .add(AlertStatus.CLEARED.name());
    return root.toString();
  }

  /** A sensor that is unavailable while its bed gives no results. */
  private ObjectNode reading(String platform, String key, String name, String value) {
    ObjectNode sensor = sensor(platform, key, name, value).put("availability_mode", "all");
    sensor.withArrayProperty("availability").addObject().put("topic", topics.availability(device));
    return sensor;
  }

  private ObjectNode sensor(String platform, String key, String name, String value) {
    return entity(platform, key, name)
        .put("state_topic", topics.state(device))
        .put("value_template", "{{ " + value + " }}")
        .put("expire_after", expireAfter.toSeconds());
  }

  private ObjectNode entity(String platform, String key, String name) {
    ObjectNode entity =
        root.withObjectProperty("components")
            .putObject(key)
            .put("platform", platform)
            .put("unique_id", topics.id(device) + "_" + key)
            .put("name", name);
    entity.putArray("availability").addObject().put("topic", topics.status());
    return entity;
  }

  private static String lowerCase(AlertType type) {
    return type.name().toLowerCase(Locale.ROOT);
  }

  private static String name(AlertType type) {
    return type.name().charAt(0) + lowerCase(type).substring(1).replace('_', ' ');
  }
}
