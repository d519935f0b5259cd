package io.wisense.net;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.slf4j.LoggerFactory;

/**
 * An MQTT 3.1.1 broker, and how to log in to it. Empty text means none.
 *
 * @param caFile PEM certificates to trust in place of Java's own
 */
@Internal
public record MqttEndpoint(
    boolean secure, String host, int port, String username, String password, String caFile) {
  /** A broker sends a last will after one and a half times this without a word. */
  private static final int TIMEOUT_S = 10;

  private static final long GOODBYE_MS = 1000;

  /** What is done with a new connection. */
  @Internal
  public interface Greeting {
    void greet(MqttClient client) throws MqttException;
  }

  /** Connects with a clean session, or says why it cannot. {@code options} may hold a last will. */
  public MqttClient connect(String clientId, MqttConnectOptions options, Greeting greeting)
      throws IOException {
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setConnectionTimeout(TIMEOUT_S);
    options.setKeepAliveInterval(TIMEOUT_S);
    if (!username.isEmpty()) {
      options.setUserName(username);
      options.setPassword(password.toCharArray());
    }
    if (secure && !caFile.isEmpty()) {
      options.setSocketFactory(CertificateTrust.inCertificates(caFile).getSocketFactory());
    }
    MqttClient client = null;
    try {
      client =
          new MqttClient(
              (secure ? "ssl://" : "tcp://") + reachableHost() + ":" + port,
              clientId,
              new MemoryPersistence());
      client.setTimeToWait(TimeUnit.SECONDS.toMillis(TIMEOUT_S));
      client.connect(options);
      greeting.greet(client);
      return client;
    } catch (MqttException | IllegalArgumentException e) {
      Optional.ofNullable(client).ifPresent(failed -> hangUp(failed, true));
      throw explain(e);
    }
  }

  /** Without a goodbye, the broker sends the last will. */
  public static void hangUp(MqttClient client, boolean withGoodbye) {
    try {
      client.disconnectForcibly(0, GOODBYE_MS, withGoodbye && client.isConnected());
      client.close(true);
    } catch (MqttException e) {
      LoggerFactory.getLogger(MqttEndpoint.class).debug("closing failed", e);
    }
  }

  /** Leaves out the login. */
  @Override
  public String toString() {
    return (secure ? "mqtts://" : "mqtt://") + host + ":" + port;
  }

  /** A failure in words for the user. */
  public static IOException explain(Exception failure) {
    return new IOException(cause(failure), failure);
  }

  /**
   * Paho takes its server as a {@link URI}, which has no host with an underscore, as containers'
   * names often do. Its way round that is closed since Java 17, so it gets the IP address instead.
   */
  private String reachableHost() throws IOException {
    if (host.startsWith("[") || URI.create("tcp://" + host).getHost() != null) {
      return host;
    }
    if (secure) {
      throw new IOException(
          "TLS cannot check this host name. Give the broker a name of letters, digits, dashes and dots.");
    }
    try {
      InetAddress found = InetAddress.getByName(host);
      return found instanceof Inet6Address
          ? "[" + found.getHostAddress() + "]"
          : found.getHostAddress();
    } catch (UnknownHostException e) {
      throw new IOException("no such host. Check the address.", e);
    }
  }

  private static String cause(Exception failure) {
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
}
