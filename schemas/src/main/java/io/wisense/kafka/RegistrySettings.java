package io.wisense.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import java.net.URI;
import java.net.URL;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;

/**
 * The client properties that are about a schema registry. They have the names that Confluent's
 * clients use, so one file serves both.
 */
@Internal
public final class RegistrySettings {
  public static final String URL = "schema.registry.url";

  private static final String PREFIX = "schema.registry.";
  private static final String LOGIN = "basic.auth.user.info";
  private static final String TOKEN = "bearer.auth.token";
  private static final String REGISTERS = "auto.register.schemas";
  private static final Set<String> OTHERS =
      Set.of(
          LOGIN,
          TOKEN,
          REGISTERS,
          "basic.auth.credentials.source",
          "bearer.auth.credentials.source");
  private static final ConfigDef TLS = new ConfigDef().withClientSslSupport();

  /** Without their prefix, which most need not have. */
  private final Map<String, String> values = new HashMap<>();

  RegistrySettings(Map<String, String> clientProperties) {
    // Kafka's config providers resolve a reference such as ${env:NAME}.
    boolean refers =
        clientProperties.entrySet().stream()
            .anyMatch(each -> owns(each.getKey()) && each.getValue().contains("${"));
    (refers
            ? new AbstractConfig(new ConfigDef(), clientProperties, false).originalsStrings()
            : clientProperties)
        .forEach(
            (key, value) -> {
              if (owns(key)) {
                values.put(withoutPrefix(key), value);
              }
            });
  }

  static boolean owns(String key) {
    String name = withoutPrefix(key);
    return key.equals(URL)
        || OTHERS.contains(name)
        || (key.startsWith(PREFIX) && TLS.names().contains(name));
  }

  /**
   * Returns the addresses in a text, and throws an {@link IllegalArgumentException} that does not
   * quote it.
   */
  public static List<URI> parse(String urls) {
    try {
      List<URI> parsed =
          Stream.of(urls.split(",", -1))
              .map(String::strip)
              .filter(url -> !urls.isBlank())
              .map(URI::create)
              .toList();
      if (parsed.stream()
          .allMatch(
              url ->
                  url.getHost() != null
                      && url.getRawQuery() == null
                      && String.valueOf(url.getScheme()).matches("https?"))) {
        return parsed;
      }
    } catch (IllegalArgumentException quotesThePassword) {
      // Refused below.
    }
    throw new IllegalArgumentException(
        "a schema registry's address is like https://registry.example:8081; separate several with commas");
  }

  /** Empty if there is no registry. */
  List<URI> urls() {
    return parse(values.getOrDefault("url", ""));
  }

  boolean mayRegister() {
    return !"false".equalsIgnoreCase(values.get(REGISTERS));
  }

  /** The value of the header {@code Authorization}. */
  Optional<String> login(URI url) {
    return Optional.ofNullable(values.get(TOKEN))
        .map(token -> "Bearer " + token)
        .or(
            () ->
                Optional.ofNullable(values.getOrDefault(LOGIN, url.getUserInfo()))
                    .map(
                        login ->
                            "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8))));
  }

  SSLContext tls() {
    var factory = new DefaultSslEngineFactory();
    factory.configure(TLS.parse(values));
    return factory.sslContext();
  }

  private static String withoutPrefix(String key) {
    return key.startsWith(PREFIX) ? key.substring(PREFIX.length()) : key;
  }
}
