package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.PropertiesFile;
import io.wisense.kafka.RegistrySettings;
import io.wisense.schemas.Topics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that talks to a Kafka which already runs. */
@Internal
public final class KafkaOptions {
  @Option(
      names = {"--bootstrap-server", "--kafka"},
      paramLabel = "HOST:PORT",
      description = "Kafka's address; separate several with commas. Default: localhost:9092.")
  private @Nullable String servers;

  @Option(
      names = "--topic-prefix",
      paramLabel = "PREFIX",
      description = "What the topics' names start with. Default: ${DEFAULT-VALUE}.")
  private String prefix = Topics.DEFAULT.prefix();

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for TLS and SASL.")
  private @Nullable Path file;

  @Option(
      names = {"-X", "--kafka-property"},
      paramLabel = "KEY=VALUE",
      description = "One Kafka client property; overrides the file. Keep secrets in the file.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "A schema registry with Confluent's API; see docs/kafka.md.")
  private @Nullable String registry;

  /** Checks the options without connecting. */
  public KafkaConnection connection() {
    try {
      Map<String, String> properties = new HashMap<>();
      if (file != null) {
        properties.putAll(PropertiesFile.read(file));
      }
      properties.putAll(PropertiesFile.assignments(assignments));
      if (registry != null) {
        properties.put(RegistrySettings.URL, registry);
      }
      String fromProperties =
          Objects.requireNonNullElse(properties.remove("bootstrap.servers"), "localhost:9092");
      return new KafkaConnection(
          Objects.requireNonNullElse(servers, fromProperties), new Topics(prefix), properties);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }
}
