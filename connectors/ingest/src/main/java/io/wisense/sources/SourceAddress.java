package io.wisense.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.wisense.streams.EspectreReply;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.paho.client.mqttv3.MqttTopic;

/**
 * A source on a network. {@link java.net.URI} would not do: it takes a topic's # for a fragment.
 */
record SourceAddress(String scheme, String login, String host, int port, String topic) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?is)(udp|tcp|espectre|mqtts?)://(?:([^/]*)@)?(\\[[0-9a-f:.]+]|[\\w.-]+)(?::(\\d{1,5}))?(?:/(.*))?");

  static SourceAddress parse(String source) {
    Matcher parts = FORM.matcher(source);
    if (!parts.matches()) {
      throw malformed(
          source,
          "a file, -, serial:PORT, tcp://HOST:PORT, espectre://HOST, udp://HOST:PORT or mqtt://HOST:PORT/TOPIC");
    }
    String scheme = parts.group(1).toLowerCase(Locale.ROOT);
    int port = parts.group(4) == null ? defaultPort(scheme) : Integer.parseInt(parts.group(4));
    var address =
        new SourceAddress(
            scheme,
            requireNonNullElse(parts.group(2), ""),
            parts.group(3),
            port,
            requireNonNullElse(parts.group(5), ""));
    boolean sound =
        address.isMqtt()
            ? isTopic(address.topic)
            : address.topic.isEmpty() && address.login.isEmpty();
    if (!sound || port < 1 || port > 65_535) {
      throw malformed(source, form(scheme));
    }
    return address;
  }

  boolean isMqtt() {
    return scheme.startsWith("mqtt");
  }

  /** A serial server has a port for each board. */
  String boardName() {
    return port == defaultPort(scheme) ? host : host + ":" + port;
  }

  /** The given access, overridden by a percent-encoded {@code USER:PASSWORD@} in the address. */
  MqttAccess access(MqttAccess given) {
    if (login.isEmpty()) {
      return given;
    }
    String[] parts = login.split(":", 2);
    return new MqttAccess(
        decoded(parts[0]), parts.length > 1 ? decoded(parts[1]) : given.password(), given.caFile());
  }

  /** Leaves out the login. */
  @Override
  public String toString() {
    return scheme + "://" + host + ":" + port + (topic.isEmpty() ? "" : "/" + topic);
  }

  private String decoded(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      // The cause would quote the password.
      throw new IllegalArgumentException(this + ": write a % in the user name or password as %25.");
    }
  }

  private static int defaultPort(String scheme) {
    return switch (scheme) {
      case "mqtt" -> 1883;
      case "mqtts" -> 8883;
      case "espectre" -> EspectreReply.DEFAULT_PORT;
      default -> 0;
    };
  }

  private static String form(String scheme) {
    return switch (scheme) {
      case "udp" -> "udp://HOST:PORT, such as udp://0.0.0.0:5005";
      case "tcp" -> "tcp://HOST:PORT, with the serial server's address";
      case "espectre" -> "espectre://HOST, with the board's address";
      default -> "mqtt://HOST:PORT/TOPIC or mqtts://HOST:PORT/TOPIC, with + and # as whole levels";
    };
  }

  private static boolean isTopic(String topic) {
    try {
      MqttTopic.validate(topic, true);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static IllegalArgumentException malformed(String source, String form) {
    return new IllegalArgumentException(
        "'%s' is not a source. Write %s."
            .formatted(source.replaceAll("(?s)://.*@", "://***@"), form));
  }
}
