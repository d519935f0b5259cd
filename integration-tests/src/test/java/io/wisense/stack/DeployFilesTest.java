package io.wisense.stack;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.wisense.cli.Wisense;
import io.wisense.job.WisenseJob;
import io.wisense.job.options.JobArguments;
import io.wisense.job.options.Options;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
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
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** What can be checked without a container engine: syntax, keys, values, arguments and versions. */
class DeployFilesTest {
  private static final YAMLMapper YAML = new YAMLMapper();
  private static final String VERSION = System.getProperty("wisense.version");

  /** The operator's key, which Flink itself does not know. */
  private static final String RESTART_FAILED = "kubernetes.operator.job.restart.failed";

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
    checkFlink(deployment.get("flinkConfiguration").<ObjectNode>deepCopy().without(RESTART_FAILED));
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
  void everyServiceAcceptsItsArguments() {
    List<String> job = words(services.at("/jobmanager/command"));
    assertThat(job).startsWith("standalone-job", "--job-classname", WisenseJob.class.getName());
    assertThat(
            JobArguments.parse(job.subList(3, job.size()).toArray(String[]::new)).kafka().servers())
        .isEqualTo("kafka:19092");

    for (String command :
        List.of("bridge", "history", "dashboard", "notify", "export-fhir", "export-mqtt")) {
      List<String> arguments = words(services.at("/" + command + "/command"));

      assertThat(commandOf(arguments)).isEqualTo(command);
    }
  }

  @Test
  void oneServiceBuildsTheImageAndNoneLooksForItInARegistry() {
    assertThat(services.findValues("build")).hasSize(1);
    assertThat(compose.at("/x-flink/pull_policy").asText()).isEqualTo("never");
    assertThat(compose.at("/x-wisense/pull_policy").asText()).isEqualTo("never");
  }

  @Test
  void imageIsBuiltAsRootAndRunsAsFlink() throws IOException {
    assertThat(read("Dockerfile").lines().filter(line -> line.matches("(USER|RUN) .*")))
        .map(line -> line.startsWith("RUN") ? "RUN" : line)
        .containsExactly("USER root", "RUN", "USER flink");
  }

  @Test
  void archiveHoldsEveryDeploymentFileAndSystemdAcceptsItsUnits(@TempDir Path folder)
      throws Exception {
    String analyze = Prerequisites.program("systemd-analyze").toString();
    Path home = Distribution.unpackIn(folder).home();
    for (String file :
        List.of("Dockerfile", "compose.yaml", "flink-deployment.yaml", "prometheus-rules.yaml")) {
      assertThat(home.resolve("deploy").resolve(file)).hasContent(read(file));
    }
    // systemd checks that the program is there.
    Path installed = Files.createSymbolicLink(folder.resolve("wisense"), home);
    List<String> verify = new ArrayList<>(List.of(analyze, "verify"));
    for (String command :
        List.of("run", "bridge", "history", "dashboard", "notify", "export-fhir", "export-mqtt")) {
      String name = "wisense-" + command + ".service";
      String unit = Files.readString(home.resolve("deploy/systemd").resolve(name));
      String arguments = unit.replaceFirst("(?s).*bin/wisense (.*) \\$WISENSE_OPTIONS.*", "$1");
      assertThat(commandOf(List.of(arguments.split(" ")))).isEqualTo(command);
      verify.add(
          Files.writeString(folder.resolve(name), unit.replace("/opt/wisense", "" + installed))
              .toString());
    }

    // It only warns of a key or a value that it does not know.
    assertThat(new Program(folder, Map.of(), verify).ends(0).err()).doesNotContain("wisense-");
  }

  @Test
  void prometheusRulesFireForTheirFaultsUnderAnyJobNameAndNotAtAStart(@TempDir Path folder)
      throws Exception {
    String promtool = Prerequisites.program("promtool").toString();
    Files.writeString(folder.resolve("prometheus-rules.yaml"), read("prometheus-rules.yaml"));
    try (var cases = getClass().getResourceAsStream("/prometheus-rules-test.yaml")) {
      Files.copy(cases, folder.resolve("cases.yaml"));
    }

    var test = new Program(folder, Map.of(), List.of(promtool, "test", "rules", "cases.yaml"));

    assertThat(test.ends(0).out()).contains("SUCCESS");
  }

  @Test
  void deploymentOutwaitsKafkaAndIsStartedAgainIfItFails() {
    List<String> arguments = words(deployment.at("/job/args"));

    assertThat(JobArguments.parse(arguments.get(2)).get(Options.WAIT_FOR_KAFKA))
        .isGreaterThan(Duration.ofHours(1));
    assertThat(deployment.get("flinkConfiguration").get(RESTART_FAILED).asBoolean()).isTrue();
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
    assertThat(read("flink-deployment.yaml")).contains("flink-s3-fs-presto-" + flink + ".jar");
    assertThat(deployment.get("flinkVersion").asText())
        .isEqualTo(flink.replaceFirst("(\\d+)\\.(\\d+).*", "v$1_$2"));
    assertThat(deployment.findValuesAsText("image")).containsOnly("wisense:" + VERSION);
    assertThat(compose.findValuesAsText("image"))
        .containsOnly("wisense:" + VERSION, "apache/kafka:" + AppInfoParser.getVersion());
  }

  @Test
  void everyPrometheusRuleHasAnExpressionASeverityAndASummary() throws IOException {
    assertThat(YAML.readTree(read("prometheus-rules.yaml")).at("/groups/0/rules"))
        .filteredOn(rule -> !rule.has("record"))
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

  /** Throws if the command line would refuse the arguments. */
  private static String commandOf(List<String> arguments) {
    return Wisense.commandLine()
        .parseArgs(arguments.toArray(String[]::new))
        .asCommandLineList()
        .stream()
        .skip(1)
        .map(CommandLine::getCommandName)
        .collect(Collectors.joining("-"));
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
