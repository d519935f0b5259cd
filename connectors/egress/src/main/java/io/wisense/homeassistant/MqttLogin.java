package io.wisense.homeassistant;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.net.CertificateTrust;
import io.wisense.net.MqttEndpoint;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what a user has said of the broker that Home Assistant uses. */
@Internal
public final class MqttLogin {
  private static final Pattern URL =
      Pattern.compile("mqtt(s?)://(\\[[0-9a-fA-F:.]+]|[\\w.-]+)(?::(\\d{1,5}))?/?");

  private MqttLogin() {}

  /**
   * Throws an {@link IllegalArgumentException}, which does not quote the URL, if it cannot work.
   */
  public static MqttEndpoint of(
      String url, @Nullable String username, @Nullable String password, @Nullable Path caFile)
      throws IOException {
    Matcher parts = URL.matcher(url);
    if (!parts.matches() || (parts.group(3) != null && Integer.parseInt(parts.group(3)) > 65_535)) {
      throw new IllegalArgumentException(
          "the broker's URL must be mqtt[s]://HOST[:PORT], without a user name or a topic");
    }
    if (username == null && password != null) {
      throw new IllegalArgumentException("an MQTT password needs a user name");
    }
    boolean secure = !parts.group(1).isEmpty();
    if (caFile != null) {
      if (!secure) {
        throw new IllegalArgumentException("--mqtt-ca needs mqtts://");
      }
      CertificateTrust.inCertificates(caFile.toString());
    }
    int port = parts.group(3) != null ? Integer.parseInt(parts.group(3)) : secure ? 8883 : 1883;
    return new MqttEndpoint(
        secure,
        parts.group(2),
        port,
        requireNonNullElse(username, ""),
        requireNonNullElse(password, ""),
        Objects.toString(caFile, ""));
  }
}
