package io.wisense.kafka;

import io.wisense.Internal;
import io.wisense.schemas.Topics;
import java.io.IOException;
import java.io.Serializable;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * How to reach one installation's topics. Every Kafka client of wisense is made from one of these.
 *
 * @param servers {@code HOST:PORT}, several separated by commas
 * @param clientProperties the user's Kafka client properties, which may hold secrets, and those of
 *     a schema registry
 */
public record KafkaConnection(String servers, Topics topics, Map<String, String> clientProperties)
    implements Serializable {

  /** Refuses addresses and properties that no Kafka client would accept. */
  public KafkaConnection {
    clientProperties = Map.copyOf(clientProperties);
    ClientProperties.check(servers, clientProperties);
  }

  /** The default topics on a broker without security. */
  public static KafkaConnection to(String servers) {
    return new KafkaConnection(servers, Topics.DEFAULT, Map.of());
  }

  /** The given defaults, overridden by the user's properties, and the servers. */
  public Properties properties(Map<String, String> defaults) {
    var properties = new Properties();
    properties.putAll(defaults);
    properties.putAll(clientProperties);
    properties.keySet().removeIf(key -> RegistrySettings.owns(key.toString()));
    properties.put("bootstrap.servers", servers);
    return properties;
  }

  /** Whether the properties name a schema registry. */
  @Internal
  public boolean hasRegistry() {
    return !clientProperties.getOrDefault(RegistrySettings.URL, "").isBlank();
  }

  RegistrySettings registry() {
    return new RegistrySettings(clientProperties);
  }

  /** A new producer. The user's properties override {@code defaults}. */
  public KafkaProducer<String, byte[]> producer(Map<String, String> defaults) {
    return new KafkaProducer<>(
        producerProperties(defaults), new StringSerializer(), new ByteArraySerializer());
  }

  /** As {@link #properties}, with what every producer needs. */
  @Internal
  public Properties producerProperties(Map<String, String> defaults) {
    Properties properties = properties(defaults);
    // With more, a new partition can take the second request first, and then refuses the first
    // forever (KAFKA-15591).
    properties.putIfAbsent("max.in.flight.requests.per.connection", "1");
    return properties;
  }

  /**
   * A new consumer that sees only committed records, creates no topic and commits nothing by
   * itself. The user's properties override {@code defaults}.
   */
  public KafkaConsumer<String, byte[]> consumer(Map<String, String> defaults) {
    Properties properties = properties(defaults);
    properties.putIfAbsent("isolation.level", "read_committed");
    properties.putIfAbsent("allow.auto.create.topics", "false");
    properties.put("enable.auto.commit", "false");
    return new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** A new admin client that gives up on a call after 15 s. */
  public Admin admin() {
    Properties properties = properties(Map.of("request.timeout.ms", "15000"));
    properties.putIfAbsent("default.api.timeout.ms", properties.get("request.timeout.ms"));
    return Admin.create(properties);
  }

  /** Turns a client's failure into an error for the user, with a likely cure and no secret. */
  public IOException explain(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && cure(cause).isEmpty()) {
      cause = cause.getCause();
    }
    String what = cause instanceof TimeoutException ? "no answer." : cause.toString();
    what = what.replaceFirst("^org\\.apache\\.kafka\\S*: ", "");
    for (Map.Entry<String, String> property : clientProperties.entrySet()) {
      if (ClientProperties.isSecret(property.getKey()) && !property.getValue().isEmpty()) {
        what = what.replace(property.getValue(), "***");
      }
    }
    String message = "Kafka at " + servers + ": " + what + cure(cause);
    return isAway(cause) ? new KafkaAwayException(message) : new IOException(message);
  }

  /**
   * A container's name resolves only while it runs, and a machine's only once the network is up.
   */
  private static boolean isAway(Throwable cause) {
    return cause instanceof TimeoutException
        || String.valueOf(cause.getMessage()).startsWith("No resolvable bootstrap urls");
  }

  private static String cure(Throwable cause) {
    if (cause instanceof TimeoutException) {
      return " Check the address, that the broker runs, and that security.protocol matches it.";
    }
    if (cause instanceof AuthenticationException) {
      return ". Check the credentials and certificates in the Kafka client properties.";
    }
    return cause instanceof AuthorizationException ? " Grant this user access." : "";
  }

  /** Leaves out the properties' values. */
  @Override
  public String toString() {
    Set<String> keys = clientProperties.keySet();
    return servers + " " + topics.prefix() + ".* " + keys;
  }
}
