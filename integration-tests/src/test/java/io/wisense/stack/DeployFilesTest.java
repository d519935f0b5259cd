package io.wisense.stack;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.wisense.cli.Wisense;
import io.wisense.job.WisenseJob;
import io.wisense.job.options.JobArguments;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import kafka.server.KafkaConfig;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.metrics.prometheus.PrometheusReporterFactory;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.apache.kafka.common.utils.AppInfoParser;
import org.junit.jupiter.api.Test;

/** What can be checked without a container engine: syntax, keys, values, arguments and versions. */
class DeployFilesTest {
  private static final YAMLMapper YAML = new YAMLMapper();
  private static final String VERSION = System.getProperty("wisense.version");
  private static final List<Class<?>> FLINK_OPTIONS =
      List.of(
          CheckpointingOptions.class,
          CoreOptions.class,
          HighAvailabilityOptions.class,
          JobManagerOptions.class,
          TaskManagerOptions.class,
          WebOptions.class);

  private final JsonNode compose = YAML.readTree(read("compose.yaml"));
  private final JsonNode services = compose.get("services");
  private final JsonNode deployment =
      YAML.readerFor(JsonNode.class)
          .<JsonNode>readValues(read("flink-deployment.yaml"))
          .readAll()
          .get(1)
          .get("spec");

  DeployFilesTest() throws IOException {}

  @Test
  void flinkKnowsEveryKeyAndAcceptsItsValue() throws Exception {
    checkFlink(deployment.get("flinkConfiguration"));
    checkFlink(YAML.readTree(compose.at("/x-flink/environment/FLINK_PROPERTIES").asText()));
  }

  @Test
  void brokerAcceptsItsSettings() {
    Map<String, String> settings = new HashMap<>();
    for (var variable : services.at("/kafka/environment").properties()) {
      String key = variable.getKey().substring("KAFKA_".length()).replace('_', '.');
      settings.put(key.toLowerCase(Locale.ROOT), variable.getValue().asText());
    }

    assertThat(KafkaConfig.configDef().names()).containsAll(settings.keySet());
    assertThat(new KafkaConfig(settings).nodeId()).isOne();
  }

  @Test
  void jobAndBridgeAcceptTheirArguments() {
    List<String> job = words(services.at("/jobmanager/command"));
    assertThat(job).startsWith("standalone-job", "--job-classname", WisenseJob.class.getName());
    assertThat(
            JobArguments.parse(job.subList(3, job.size()).toArray(String[]::new)).kafka().servers())
        .isEqualTo("kafka:19092");

    var help = new StringWriter();
    Wisense.execute(new PrintWriter(help), new PrintWriter(help), "bridge", "--help");
    assertThat(words(services.at("/bridge/command")))
        .startsWith("bridge")
        .filteredOn(word -> word.startsWith("--"))
        .allMatch(option -> help.toString().contains(option.replaceFirst("=.*", "")));
  }

  @Test
  void deploymentIsHighlyAvailableAndUpgradesBySavepoint() throws IOException {
    assertThat(deployment.at("/job/entryClass").asText()).isEqualTo(WisenseJob.class.getName());
    assertThat(deployment.at("/job/upgradeMode").asText()).isEqualTo("savepoint");
    assertThat(deployment.at("/flinkConfiguration/high-availability.type").asText())
        .isEqualTo("kubernetes");
    assertThat(read("Dockerfile"))
        .contains(deployment.at("/job/jarURI").asText().replace("local://", ""));
  }

  @Test
  void imagesHaveTheVersionsThatTheBuildUses() throws IOException {
    String flink = EnvironmentInformation.getVersion();

    assertThat(read("Dockerfile")).contains("FROM flink:" + flink + "-", "VERSION=" + VERSION);
    assertThat(deployment.get("flinkVersion").asText())
        .isEqualTo(flink.replaceFirst("(\\d+)\\.(\\d+).*", "v$1_$2"));
    assertThat(deployment.get("image").asText()).isEqualTo("wisense:" + VERSION);
    assertThat(compose.findValuesAsText("image"))
        .containsOnly("wisense:" + VERSION, "apache/kafka:" + AppInfoParser.getVersion());
  }

  @Test
  void everyPrometheusRuleHasAnExpressionASeverityAndASummary() throws IOException {
    assertThat(YAML.readTree(read("prometheus-rules.yaml")).at("/groups/0/rules"))
        .isNotEmpty()
        .allMatch(rule -> rule.has("alert") && rule.has("expr"))
        .allMatch(rule -> rule.path("labels").has("severity"))
        .allMatch(rule -> rule.path("annotations").has("summary"));
  }

  private static void checkFlink(JsonNode node) throws IllegalAccessException {
    Map<String, String> settings = new HashMap<>();
    node.properties().forEach(entry -> settings.put(entry.getKey(), entry.getValue().asText()));
    assertThat(settings.remove("metrics.reporter.prometheus.factory.class"))
        .isEqualTo(PrometheusReporterFactory.class.getName());
    assertThat(settings.remove("metrics.reporter.prometheus.port")).containsOnlyDigits();
    Configuration configuration = Configuration.fromMap(settings);
    for (Class<?> holder : FLINK_OPTIONS) {
      for (Field field : holder.getFields()) {
        if (field.get(null) instanceof ConfigOption<?> option
            && settings.remove(option.key()) != null) {
          assertThat(configuration.getOptional(option)).isPresent();
        }
      }
    }
    assertThat(settings).as("keys that Flink does not know").isEmpty();
  }

  private static List<String> words(JsonNode array) {
    List<String> words = new ArrayList<>();
    array.forEach(word -> words.add(word.asText()));
    return words;
  }

  private static String read(String name) throws IOException {
    return Files.readString(Prerequisites.root().resolve("deploy").resolve(name));
  }
}
