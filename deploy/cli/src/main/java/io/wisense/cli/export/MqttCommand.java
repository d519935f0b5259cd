package io.wisense.cli.export;

import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.options.SecretReader;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.homeassistant.MqttExport;
import io.wisense.homeassistant.MqttLogin;
import io.wisense.homeassistant.MqttSettings;
import io.wisense.net.MqttEndpoint;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "mqtt", description = "Show each bed in Home Assistant, through an MQTT broker.")
final class MqttCommand implements Callable<Integer> {
  private static final String URL_VARIABLE = "WISENSE_MQTT_URL";
  private static final String USERNAME_VARIABLE = "WISENSE_MQTT_USERNAME";
  private static final String PASSWORD_VARIABLE = "WISENSE_MQTT_PASSWORD";

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Parameters(
      paramLabel = "URL",
      arity = "0..1",
      description = "mqtt[s]://HOST[:PORT]. Default: the variable " + URL_VARIABLE + ".")
  private @Nullable String url;

  @Option(
      names = "--mqtt-username",
      paramLabel = "USER",
      description = "The MQTT login. Default: the variable " + USERNAME_VARIABLE + ".")
  private @Nullable String username;

  @Option(
      names = "--mqtt-password-file",
      paramLabel = "FILE",
      description = "Holds its password. Default: the variable " + PASSWORD_VARIABLE + ".")
  private @Nullable Path passwordFile;

  @Option(
      names = "--mqtt-ca",
      paramLabel = "FILE",
      description = "PEM certificates to trust for mqtts://, in place of Java's own.")
  private @Nullable Path caFile;

  @Option(
      names = "--discovery-prefix",
      paramLabel = "TOPIC",
      description = "Where Home Assistant looks for devices. Default: ${DEFAULT-VALUE}.")
  private String discoveryPrefix = "homeassistant";

  @Option(
      names = "--every",
      paramLabel = "SECONDS",
      description =
          "How often to publish a rate. Other changes go at once. Default: ${DEFAULT-VALUE}.")
  private int everyS = MqttSettings.DEFAULT_EVERY_S;

  @Option(
      names = "--stale-after",
      paramLabel = "SECONDS",
      description = "How long a result counts as current. Default: ${DEFAULT-VALUE}.")
  private int staleAfterS = MqttSettings.DEFAULT_STALE_AFTER_S;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "Kafka consumer group; give each broker its own. Default: PREFIX-mqtt.")
  private @Nullable String group;

  @Override
  public Integer call() throws IOException, InterruptedException {
    var connection = kafka.connection();
    MqttExport export;
    try {
      var settings =
          new MqttSettings(
              discoveryPrefix, Duration.ofSeconds(everyS), Duration.ofSeconds(staleAfterS));
      export = new MqttExport(connection, login(), settings, DatedLog.of(spec));
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
    try (var ignored = StopSignal.onStop(export::stop)) {
      export.run(Objects.requireNonNullElse(group, connection.topics().prefix() + "-mqtt"));
    }
    return 0;
  }

  private MqttEndpoint login() throws IOException {
    String target = url == null ? SecretReader.read(null, URL_VARIABLE) : url;
    if (target == null) {
      throw new UsageException("name the MQTT broker's URL, or put it in " + URL_VARIABLE);
    }
    return MqttLogin.of(
        target,
        username == null ? SecretReader.read(null, USERNAME_VARIABLE) : username,
        SecretReader.read(passwordFile, PASSWORD_VARIABLE),
        caFile);
  }
}
