package io.wisense.sources;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A subscription to an MQTT 3.1.1 broker. Each topic is a sender. */
final class MqttSource extends ReconnectingSource {
  private static final int TIMEOUT_S = 10;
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
    MqttConnectOptions options = options();
    String server = (isSecure() ? "ssl://" : "tcp://") + host() + ":" + address.port();
    // Brokers need not accept ids of more than 23 characters.
    String id = "wisense" + HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
    try {
      var connection = new MqttClient(server, id, new MemoryPersistence());
      client = connection;
      connection.setTimeToWait(TimeUnit.SECONDS.toMillis(TIMEOUT_S));
      connection.connect(options);

      connection.setCallback(new Messages(inlet));
      connection.subscribe(address.topic(), AT_LEAST_ONCE);
    } catch (MqttException | IllegalArgumentException e) {
      close();
      throw new IOException(address + ": " + explain(e), e);
    }
  }

  /**
   * Paho takes its server as a {@link URI}, which has no host with an underscore, as containers'
   * names often do. Its way round that is closed since Java 17, so it gets the IP address instead.
   */
  private String host() throws IOException {
    if (address.host().startsWith("[") || URI.create("tcp://" + address.host()).getHost() != null) {
      return address.host();
    }
    if (isSecure()) {
      throw new IOException(
          address
              + ": TLS cannot check this host name. Give the broker a name of letters, digits, dashes and dots.");
    }
    try {
      InetAddress found = InetAddress.getByName(address.host());
      return found instanceof Inet6Address
          ? "[" + found.getHostAddress() + "]"
          : found.getHostAddress();
    } catch (UnknownHostException e) {
      throw new IOException(address + ": no such host. Check the address.", e);
    }
  }

  private MqttConnectOptions options() throws IOException {
    var options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setConnectionTimeout(TIMEOUT_S);
    options.setKeepAliveInterval(TIMEOUT_S);
    if (!access.username().isEmpty()) {
      options.setUserName(access.username());
      options.setPassword(access.password().toCharArray());
    }
    if (isSecure() && !access.caFile().isEmpty()) {
      options.setSocketFactory(CertificateTrust.inCertificates(access.caFile()));
    }
    return options;
  }

  private boolean isSecure() {
    return address.scheme().equals("mqtts");
  }

  private static String explain(Exception failure) {
    Throwable cause = requireNonNullElse(failure.getCause(), failure);
    if (cause instanceof SSLException) {
      return "TLS failed ("
          + cause.getMessage()
          + "). Check the host name, and give the broker's certificate authority with --mqtt-ca.";
    }
    return switch (failure instanceof MqttException mqtt ? mqtt.getReasonCode() : 0) {
      case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
          MqttException.REASON_CODE_NOT_AUTHORIZED ->
          "the broker refused the login. Check the user name and the password.";
      case MqttException.REASON_CODE_SUBSCRIBE_FAILED ->
          "the broker refused the subscription. Let this user read the topic.";
      default ->
          "cannot connect (%s). Check the address, that the broker runs, and whether it needs mqtts://."
              .formatted(requireNonNullElse(cause.getMessage(), "the broker hung up"));
    };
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
    if (connection == null) {
      return;
    }
    try {
      connection.disconnectForcibly(0, 200, connection.isConnected());
      connection.close(true);
    } catch (MqttException e) {
      LoggerFactory.getLogger(MqttSource.class).debug("{}: closing failed", address, e);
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
