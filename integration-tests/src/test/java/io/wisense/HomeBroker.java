package io.wisense;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import io.wisense.testing.FreePorts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A real MQTT broker on loopback, and clients that listen to it as Home Assistant would. */
public final class HomeBroker implements AutoCloseable {
  public static final String PASSWORD = "hunter2";

  private static final String LISTENER = "home";

  /** The password of every user but the listeners. */
  public volatile String accepted = PASSWORD;

  private final int port;
  private final Server server = new Server();
  private final List<MqttClient> clients = new ArrayList<>();

  /** What one client has received. */
  public record Heard(List<Message> messages) {
    public List<String> on(String topic) {
      return messages.stream()
          .filter(each -> each.topic().equals(topic))
          .map(Message::payload)
          .toList();
    }

    public String last(String topic) {
      return on(topic).stream().reduce("nothing", (earlier, later) -> later);
    }
  }

  /** One message, as text. */
  public record Message(String topic, String payload) {}

  public HomeBroker(Path folder) throws IOException {
    port = FreePorts.next();
    var settings = new Properties();
    settings.put("host", "127.0.0.1");
    settings.put("port", "" + port);
    settings.put("allow_anonymous", "false");
    settings.put("persistence_enabled", "false");
    settings.put("telemetry_enabled", "false");
    settings.put("data_path", folder.toString());
    server.startServer(
        new MemoryConfig(settings),
        List.of(),
        null,
        (client, user, password) ->
            LISTENER.equals(user) || Arrays.equals(password, accepted.getBytes(UTF_8)),
        null);
  }

  public String url() {
    return "mqtt://127.0.0.1:" + port;
  }

  /** Subscribes to everything, and so first gets what is retained. */
  public Heard listen() throws MqttException {
    var heard = new Heard(new CopyOnWriteArrayList<>());
    connect()
        .subscribe(
            "#",
            1,
            (topic, message) ->
                heard.messages().add(new Message(topic, new String(message.getPayload(), UTF_8))));
    return heard;
  }

  public void publish(String topic, String payload) throws MqttException {
    connect().publish(topic, payload.getBytes(UTF_8), 1, false);
  }

  /** Cuts off every client but the listeners. */
  public void dropOthers() {
    server.listConnectedClients().stream()
        .filter(client -> !client.getClientID().startsWith(LISTENER))
        .forEach(client -> server.disconnectClient(client.getClientID()));
  }

  @Override
  public void close() throws MqttException {
    for (MqttClient client : clients) {
      client.disconnectForcibly(0, 100);
      client.close(true);
    }
    server.stopServer();
  }

  private MqttClient connect() throws MqttException {
    var client =
        new MqttClient(
            "tcp://127.0.0.1:" + port, LISTENER + clients.size(), new MemoryPersistence());
    var options = new MqttConnectOptions();
    options.setUserName(LISTENER);
    options.setPassword(LISTENER.toCharArray());
    client.connect(options);
    clients.add(client);
    return client;
  }
}
