package io.wisense.homeassistant;

import io.wisense.Internal;
import java.net.URI;
import java.net.URISyntaxException;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.jspecify.annotations.Nullable;

/** An MQTT broker's address, and who logs in to it. */
@Internal
public final class MqttLogin {
  private static final int PLAIN_PORT = 1883;
  private static final int TLS_PORT = 8883;

  private final boolean secure;
  private final String hostAndPort;
  private final @Nullable String username;
  private final String password;

  /**
   * Throws an {@link IllegalArgumentException}, which does not quote the URL, if it cannot work.
   */
  public MqttLogin(String url, @Nullable String username, @Nullable String password) {
    URI parsed = parse(url);
    if (username == null && password != null) {
      throw new IllegalArgumentException("an MQTT password needs a user name");
    }
    secure = parsed.getScheme().equals("mqtts");
    int usualPort = secure ? TLS_PORT : PLAIN_PORT;
    hostAndPort = parsed.getHost() + ":" + (parsed.getPort() < 0 ? usualPort : parsed.getPort());
    this.username = username;
    this.password = password == null ? "" : password;
  }

  /** The address as users write it. */
  String origin() {
    return (secure ? "mqtts://" : "mqtt://") + hostAndPort;
  }

  /** The address as the client library takes it. */
  String serverUri() {
    return (secure ? "ssl://" : "tcp://") + hostAndPort;
  }

  void addTo(MqttConnectOptions options) {
    if (username != null) {
      options.setUserName(username);
      options.setPassword(password.toCharArray());
    }
  }

  private static URI parse(String url) {
    String expected =
        "the broker's URL must be mqtt[s]://HOST[:PORT], without a user name or a topic, and with no underscore in HOST";
    try {
      var parsed = new URI(url);
      if (!url.matches("mqtts?://[^/@?#]+/?")
          || parsed.getHost() == null
          || parsed.getPort() > 65_535) {
        throw new IllegalArgumentException(expected);
      }
      return parsed;
    } catch (URISyntaxException quotesTheUrl) {
      throw new IllegalArgumentException(expected);
    }
  }
}
