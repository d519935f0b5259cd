package io.wisense.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.slf4j.LoggerFactory;

/**
 * One connection to an MQTT 3.1.1 broker. Nothing is kept for the next one, so nothing old is sent
 * late. Thread-safe.
 */
final class MqttSession implements AutoCloseable {
  static final String ONLINE = "online";
  static final String OFFLINE = "offline";

  /** A broker sends the last will after one and a half times this without a word. */
  private static final int TIMEOUT_S = 10;

  private static final long GOODBYE_MS = 1000;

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
  private final MqttTopics topics;
  private final AtomicBoolean homeAssistantStarted = new AtomicBoolean();

  private MqttSession(MqttClient client, MqttTopics topics) {
    this.client = client;
    this.topics = topics;
  }

  /** Connects, or says why it cannot. */
  static MqttSession open(MqttLogin login, MqttTopics topics) throws IOException {
    MqttSession session;
    try {
      var client = new MqttClient(login.serverUri(), topics.clientId(), new MemoryPersistence());
      session = new MqttSession(client, topics);
    } catch (MqttException e) {
      throw explain(e);
    }
    try {
      session.connect(login);
      return session;
    } catch (MqttException e) {
      session.close();
      throw explain(e);
    }
  }

  void publish(String topic, String payload, Handling handling) throws IOException {
    try {
      client.publish(topic, payload.getBytes(UTF_8), handling.qos, handling.retained);
    } catch (MqttException e) {
      throw explain(e);
    }
  }

  boolean isOpen() {
    return client.isConnected();
  }

  /** Whether Home Assistant has started since this was last asked. */
  boolean takeHomeAssistantStart() {
    return homeAssistantStarted.getAndSet(false);
  }

  /** Hangs up without a goodbye, so that the broker sends the last will. */
  @Override
  public void close() {
    try {
      client.disconnectForcibly(0, GOODBYE_MS, false);
      client.close(true);
    } catch (MqttException e) {
      LoggerFactory.getLogger(MqttSession.class).debug("closing failed", e);
    }
  }

  private void connect(MqttLogin login) throws MqttException {
    var options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setConnectionTimeout(TIMEOUT_S);
    options.setKeepAliveInterval(TIMEOUT_S);
    options.setWill(topics.status(), OFFLINE.getBytes(UTF_8), Handling.RETAINED.qos, true);
    login.addTo(options);
    client.setTimeToWait(TIMEOUT_S * 1000L);
    client.connect(options);
    client.subscribe(
        topics.homeAssistantStatus(),
        Handling.FLEETING.qos,
        (topic, message) -> {
          if (ONLINE.equals(new String(message.getPayload(), UTF_8))) {
            homeAssistantStarted.set(true);
          }
        });
  }

  private static IOException explain(MqttException failure) {
    Throwable cause = requireNonNullElse(failure.getCause(), failure);
    if (cause instanceof SSLException) {
      return new IOException(
          "TLS failed (%s). Check the host name, and that Java trusts the broker's certificate authority"
              .formatted(cause.getMessage()),
          failure);
    }
    String why =
        switch (failure.getReasonCode()) {
          case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
              MqttException.REASON_CODE_NOT_AUTHORIZED ->
              "the broker refused the login. Check the user name and the password";
          case MqttException.REASON_CODE_SUBSCRIBE_FAILED ->
              "the broker refused the subscription. Let this user read Home Assistant's status topic";
          default ->
              "no connection (%s). Check the address, that the broker runs, and whether it needs mqtts://"
                  .formatted(requireNonNullElse(cause.getMessage(), "the broker hung up"));
        };
    return new IOException(why, failure);
  }
}
