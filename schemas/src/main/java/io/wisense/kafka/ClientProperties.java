package io.wisense.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;

/** Checks users' Kafka client properties before any client is made. No message quotes a secret. */
public final class ClientProperties {
  private static final Pattern SERVER =
      Pattern.compile(
          "(\\w+://)?[\\w.%:\\[\\]-]+:(6553[0-5]|655[0-2]\\d|6[0-5]\\d{3}|[1-5]?\\d{1,4})");
  private static final Pattern SECRET =
      Pattern.compile(
          "password|secret|passphrase|jaas\\.config|keystore\\.key$|user\\.info|auth\\.token");
  private static final Set<String> RESERVED =
      Set.of(
          "key.serializer",
          "value.serializer",
          "key.deserializer",
          "value.deserializer",
          "transactional.id",
          "partitioner.ignore.keys");

  private ClientProperties() {}

  /** Whether the value of this property must never be shown. */
  public static boolean isSecret(String key) {
    return SECRET.matcher(key).find();
  }

  static void check(String servers, Map<String, String> properties) {
    for (String server : servers.split(",", -1)) {
      if (!SERVER.matcher(server.strip()).matches()) {
        throw new IllegalArgumentException(
            "a Kafka address is HOST:PORT, such as localhost:9092; separate several with commas");
      }
    }
    RegistrySettings.parse(properties.getOrDefault(RegistrySettings.URL, ""));
    if (properties.isEmpty()) {
      return;
    }
    Map<String, ConfigDef.ConfigKey> known = new HashMap<>();
    known.putAll(AdminClientConfig.configDef().configKeys());
    known.putAll(ConsumerConfig.configDef().configKeys());
    known.putAll(ProducerConfig.configDef().configKeys());
    // Plug-ins, such as a cloud's login handler, read properties that Kafka does not know.
    boolean plugIns = properties.keySet().stream().anyMatch(key -> key.matches(".*class(es)?"));
    properties.forEach(
        (key, value) -> {
          ConfigDef.ConfigKey definition = known.get(key);
          if (RESERVED.contains(key)) {
            throw refusal(key, "wisense sets it; remove it");
          } else if (definition == null && !plugIns && !RegistrySettings.owns(key)) {
            throw refusal(nameOnly(key), "no Kafka client knows it; check its spelling");
          } else if (definition != null && !value.contains("${")) {
            checkValue(definition, value);
          }
        });
  }

  /** A secret that has slipped onto a line of its own is read as a key. */
  private static String nameOnly(String key) {
    return key.matches("[a-z]+(\\.[a-z0-9]+)+|[a-z]{1,4}") ? key : "with an odd name";
  }

  private static void checkValue(ConfigDef.ConfigKey definition, String value) {
    if (definition.name.equals("sasl.jaas.config")) {
      checkJaas(value);
    } else if (definition.type != ConfigDef.Type.CLASS) {
      try {
        Object parsed = ConfigDef.parseType(definition.name, value, definition.type);
        if (definition.validator != null) {
          definition.validator.ensureValid(definition.name, parsed);
        }
      } catch (ConfigException e) {
        throw refusal(definition.name, String.valueOf(e.getMessage()));
      }
    }
  }

  private static void checkJaas(String value) {
    try {
      JaasContext.loadClientContext(Map.of("sasl.jaas.config", new Password(value)));
    } catch (RuntimeException e) {
      // Kafka's own message quotes the part that it stumbled on, often the password.
      throw refusal(
          "sasl.jaas.config", "write it as MODULE required username=\"...\" password=\"...\";");
    }
  }

  private static IllegalArgumentException refusal(String key, String reason) {
    return new IllegalArgumentException("Kafka client property " + key + ": " + reason);
  }
}
