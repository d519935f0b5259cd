package io.wisense.job.options;

import io.wisense.alerts.ExitPolicy;
import io.wisense.alerts.Thresholds;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.RegistrySettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A checked set of option values. Keys under {@code kafka.} go to every Kafka client. */
public final class JobOptions {
  private static final String KAFKA_PREFIX = "kafka.";

  private final Map<String, String> given;
  private final KafkaConnection kafka;
  private final Thresholds thresholds;

  /**
   * Takes the given values, and defaults for the rest.
   *
   * @throws IllegalArgumentException for an unknown key, a bad value or an unsafe combination
   */
  public JobOptions(Map<String, String> given) {
    this.given = Map.copyOf(given);
    Map<String, String> clientProperties = new HashMap<>();
    given.forEach(
        (key, value) -> {
          if (Options.ALL.stream().anyMatch(option -> option.key().equals(key))) {
            return;
          }
          if (!key.startsWith(KAFKA_PREFIX)) {
            throw unknown(key);
          }
          clientProperties.put(key.substring(KAFKA_PREFIX.length()), value);
        });
    Options.ALL.forEach(this::get);
    if (has(Options.SCHEMA_REGISTRY)) {
      clientProperties.put(RegistrySettings.URL, get(Options.SCHEMA_REGISTRY));
    }
    kafka = new KafkaConnection(get(Options.SERVERS), get(Options.TOPIC_PREFIX), clientProperties);
    SafetyRules.check(this);
    thresholds = readThresholds();
  }

  /** The value that was given, or the default. */
  public <T> T get(Option<T> option) {
    return option.read(given);
  }

  /** Whether the user chose a value. */
  public boolean has(Option<?> option) {
    return given.containsKey(option.key());
  }

  /** These options with one value replaced. */
  public JobOptions with(Option<?> option, String value) {
    Map<String, String> changed = new HashMap<>(given);
    changed.put(option.key(), value);
    return new JobOptions(changed);
  }

  /** These options with another default for one of them. */
  public JobOptions withDefault(Option<?> option, String value) {
    return has(option) ? this : with(option, value);
  }

  public KafkaConnection kafka() {
    return kafka;
  }

  /** The alert thresholds of devices that have no settings of their own. */
  public Thresholds thresholds() {
    return thresholds;
  }

  /** The consumer group under which the job reports its progress, for lag monitors. */
  public String consumerGroup() {
    return kafka.clientProperties().getOrDefault("group.id", kafka.topics().prefix() + "-job");
  }

  /** Flink's default of an hour is more than a broker allows. */
  public long transactionTimeoutMs() {
    return Long.parseLong(
        kafka.clientProperties().getOrDefault("transaction.timeout.ms", "900000"));
  }

  private Thresholds readThresholds() {
    try {
      return new Thresholds(
          get(Options.RATE_HIGH),
          get(Options.RATE_LOW),
          get(Options.RATE_HOLD),
          get(Options.CHEST_STILL),
          get(Options.SIGNAL_POOR_HOLD),
          List.of(),
          get(Options.GROUP_PAUSES),
          new ExitPolicy(
              get(Options.NOT_BACK).orElse(null),
              get(Options.NOT_BACK_HOURS).orElse(null),
              get(Options.STAYS_IN_BED),
              get(Options.TIME_ZONE),
              get(Options.NIGHT_HOURS)));
    } catch (IllegalArgumentException e) {
      // The message names fields of the settings topic, such as rate_low_bpm.
      String reason = String.valueOf(e.getMessage()).replace('_', '-');
      throw new IllegalArgumentException("option alert." + reason, e);
    }
  }

  private static IllegalArgumentException unknown(String key) {
    // A secret that has slipped onto a line of its own is read as a key.
    String shown = key.matches("[A-Za-z._-]{1,60}") ? key : "with an odd name";
    String known = Options.ALL.stream().map(Option::key).collect(Collectors.joining(", "));
    return new IllegalArgumentException(
        "unknown option %s. The options are %s, and kafka.* for Kafka client properties"
            .formatted(shown, known));
  }
}
