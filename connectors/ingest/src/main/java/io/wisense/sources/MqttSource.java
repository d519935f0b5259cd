package io.wisense.sources;

import io.wisense.net.MqttEndpoint;
import java.io.IOException;
import java.util.HexFormat;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.jspecify.annotations.Nullable;

/** A subscription to an MQTT 3.1.1 broker. Each topic is a sender. */
final class MqttSource extends ReconnectingSource {

  private static final int AT_LEAST_ONCE = 1;

  private final SourceAddress address;
  private final MqttAccess access;
  private final CompletableFuture<Inlet> inlet = new CompletableFuture<>();
  private volatile @Nullable MqttClient client;

  MqttSource(SourceAddress address, MqttAccess access) {
    super(address.toString());
    this.address = address;
    this.access = access;
  }

  @Override
  public void open() throws IOException {
    var broker =
        new MqttEndpoint(
            address.scheme().equals("mqtts"),
            address.host(),
            address.port(),
            access.username(),
            access.password(),
            access.caFile());
    // Brokers need not accept ids of more than 23 characters.
    String id = "wisense" + HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
    try {
      client =
          broker.connect(
              id,
              new MqttConnectOptions(),
              connection -> {
                connection.setCallback(new Messages(inlet));
                connection.subscribe(address.topic(), AT_LEAST_ONCE);
              });
    } catch (IOException e) {
      throw new IOException(address + ": " + e.getMessage(), e);
    }
  }

  @Override
  boolean isOpen() {
    MqttClient connection = client;
    return connection != null && connection.isConnected();
  }

  @Override
  void receive(Inlet target) throws InterruptedException {
    inlet.complete(target);
    boolean stopped = false;
    while (isOpen() && !stopped) {
      stopped = stopsWithin(100);
    }
  }

  @Override
  public synchronized void close() {
    MqttClient connection = client;
    client = null;
    if (isStopped()) {
      inlet.cancel(false);
    }
    if (connection != null) {
      MqttEndpoint.hangUp(connection, true);
    }
  }

  /** Passes messages on. Those that come before the bridge is ready wait for it. */
  private record Messages(Future<Inlet> inlet) implements MqttCallback {
    @Override
    public void messageArrived(String topic, MqttMessage message)
        throws ExecutionException, InterruptedException {
      inlet.get().message(topic, 0, message.getPayload(), message.getPayload().length);
    }

    @Override
    public void connectionLost(Throwable cause) {
      // The source's own thread sees that, and reconnects.
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {
      // Nothing is published.
    }
  }
}
