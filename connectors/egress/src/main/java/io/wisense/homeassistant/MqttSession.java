package io.wisense.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.net.MqttEndpoint;
import java.io.IOException;
import java.time.Instant;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;

/**
 * One connection to an MQTT 3.1.1 broker. Nothing is kept for the next one, so nothing old is sent
 * late. Thread-safe.
 */
final class MqttSession implements AutoCloseable {
  static final String ONLINE = "online";
  static final String OFFLINE = "offline";

  /** What a broker does with a message. */
  enum Handling {
    /** Passed to those who listen now, and not queued for those who are away. */
    FLEETING(0, false),
    CONFIRMED(1, false),
    RETAINED(1, true);

    private final int qos;
    private final boolean retained;

    Handling(int qos, boolean retained) {
      this.qos = qos;
      this.retained = retained;
    }
  }

  private final MqttClient client;

  /** Connects, or says why it cannot. */
  MqttSession(MqttEndpoint broker, MqttTopics topics, HomeAssistantWatch watch) throws IOException {
    var options = new MqttConnectOptions();
    options.setWill(topics.status(), OFFLINE.getBytes(UTF_8), Handling.RETAINED.qos, true);
    client =
        broker.connect(
            topics.clientId(),
            options,
            connection ->
                connection.subscribe(
                    topics.homeAssistantStatus(),
                    Handling.FLEETING.qos,
                    (topic, message) ->
                        watch.hear(new String(message.getPayload(), UTF_8), Instant.now())));
  }

  void publish(String topic, String payload, Handling handling) throws IOException {
    try {
      client.publish(topic, payload.getBytes(UTF_8), handling.qos, handling.retained);
    } catch (MqttException e) {
      throw MqttEndpoint.explain(e);
    }
  }

  boolean isOpen() {
    return client.isConnected();
  }

  /** Hangs up without a goodbye, so that the broker sends the last will. */
  @Override
  public void close() {
    MqttEndpoint.hangUp(client, false);
  }
}
