package io.wisense.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.paho.client.mqttv3.MqttTopic;

/** A UDP or MQTT source. {@link java.net.URI} would not do: it takes a topic's # for a fragment. */
record SourceAddress(String scheme, String login, String host, int port, String topic) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?is)(udp|mqtts?)://(?:([^/]*)@)?(\\[[0-9a-f:.]+]|[\\w.-]+)(?::(\\d{1,5}))?(?:/(.*))?");
  private static final String UDP_FORM = "udp://HOST:PORT, such as udp://0.0.0.0:5005";
  private static final String MQTT_FORM = "mqtt://HOST:PORT/TOPIC or mqtts://HOST:PORT/TOPIC";

  static SourceAddress parse(String source) {
    Matcher parts = FORM.matcher(source);
    if (!parts.matches()) {
      throw malformed(source, "a file, -, serial:PORT, udp://HOST:PORT or mqtt://HOST:PORT/TOPIC");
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
    boolean udp = scheme.equals("udp");
    boolean sound =
        udp ? address.topic.isEmpty() && address.login.isEmpty() : isTopic(address.topic);
    if (!sound || port < 1 || port > 65_535) {
      throw malformed(source, udp ? UDP_FORM : MQTT_FORM + ", with + and # as whole levels");
    }
    return address;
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
      default -> 0;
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
