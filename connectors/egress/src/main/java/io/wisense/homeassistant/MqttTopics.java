package io.wisense.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;

/**
 * Where one installation publishes.
 *
 * @param installation the prefix of its Kafka topics
 */
record MqttTopics(String installation, String discoveryPrefix) {
  private static final int MAX_READABLE_CHARACTERS = 64;

  /** Whether the export runs. It is also the last will. */
  String status() {
    return safe(installation) + "/status";
  }

  /** Where Home Assistant says that it has started. */
  String homeAssistantStatus() {
    return discoveryPrefix + "/status";
  }

  String discovery(String device) {
    return discoveryPrefix + "/device/" + id(device) + "/config";
  }

  String state(String device) {
    return ofDevice(device, "state");
  }

  String availability(String device) {
    return ofDevice(device, "availability");
  }

  String alert(String device) {
    return ofDevice(device, "alert");
  }

  /** Home Assistant keeps users' settings under it, so it must never change. */
  String id(String device) {
    return safe(installation) + "_" + safe(device);
  }

  /**
   * Always the same, so that a new connection ends the old one before that one's last will can
   * overwrite its status. Brokers need not accept more than 23 characters.
   */
  String clientId() {
    return "wisenseExport" + digest(installation);
  }

  private String ofDevice(String device, String leaf) {
    return safe(installation) + "/" + safe(device) + "/" + leaf;
  }

  /** Discovery allows few characters. The digest keeps names apart that differ only in others. */
  private static String safe(String name) {
    String readable = name.replaceAll("[^A-Za-z0-9_-]", "_");
    readable = readable.substring(0, Math.min(readable.length(), MAX_READABLE_CHARACTERS));
    return readable.equals(name) && !name.isEmpty() ? name : readable + "_" + digest(name);
  }

  private static String digest(String name) {
    return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString().substring(0, 8);
  }
}
