package io.wisense.stack;

import static io.wisense.stack.Input.breathing;
import static io.wisense.stack.Input.undisturbed;
import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged cluster jar on a standalone Flink cluster, with a broker behind TLS and SASL. */
@Order(1)
class ClusterTest {
  private static final int DEVICES = 4;
  private static final List<CsiBatch> WARD =
      Input.together(
          Stream.of(14, 18, 22, 30).map(bpm -> Input.live("" + bpm, breathing(bpm), 90)).toList());

  @TempDir private static Path folder;
  private static Distribution distribution;
  private static StandaloneCluster cluster;
  private static SecuredBroker broker;

  @BeforeAll
  static void start() throws Exception {
    distribution = Distribution.unpackIn(folder);
    cluster = new StandaloneCluster(folder, distribution);
    broker = SecuredBroker.startIn(folder);
  }

  @AfterAll
  static void stop() {
    if (cluster != null) {
      cluster.close();
    }
    if (broker != null) {
      broker.kafka().close();
    }
  }

  @AfterEach
  void noSecretIsInALogOrOnFlinksWebPage() throws Exception {
    var shown = new StringBuilder(cluster.logs()).append(cluster.rest("/jobmanager/config"));
    for (var job : cluster.rest("/jobs").path("jobs")) {
      for (String page : List.of("", "/config", "/plan", "/exceptions", "/jobmanager/config")) {
        shown.append(cluster.rest("/jobs/" + job.path("id").asText() + page));
      }
    }
    assertThat(shown.indexOf(SecuredBroker.SECRET)).isNegative();
  }

  @Test
  void clusterJarLeavesOutFlinksRuntimeAndTheBroker() throws IOException {
    try (var jar = new ZipFile(distribution.clusterJar().toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .contains("io/wisense/job/WisenseJob.class")
          .noneMatch(name -> name.matches("(org/apache/flink/runtime|kafka/server|scala)/.*"));
    }
  }

  @Test
  void clusterJarGivesTheSameResultsAsAnalyze() throws Exception {
    String capture = Captures.write(folder.resolve("bed.csv"), breathing(15), 40);
    String client = "--kafka-config=" + clientFile(SecuredBroker.SECRET);
    try (var site = broker.site("wisense", Map.of())) {
      String job = cluster.run(site);
      Program bridge = distribution.wisense(folder, "bridge", "--verbose", client, capture).ends(0);
      Program analyze = distribution.wisense(folder, "analyze", "--format=jsonl", capture).ends(0);
      site.awaitResults(40);
      Program watch =
          distribution.wisense(folder, "watch", client, "--no-follow", "--format=jsonl").ends(0);

      assertThat(Printed.untimed(watch)).hasSize(40).isEqualTo(Printed.untimed(analyze));
      assertThat(watch.out()).contains("BREATHING");
      assertThat(bridge.err()).contains("sasl.jaas.config").doesNotContain(SecuredBroker.SECRET);
      assertThat(cluster.logs().contains("sasl.jaas.config = [hidden]")).isTrue();
      cluster.cancel(job);
    }
  }

  @Test
  void wrongPasswordIsOneClearLineThatDoesNotQuoteIt() throws Exception {
    Program watch =
        distribution.wisense(folder, "watch", "--kafka-config=" + clientFile("tr0ub4dor")).ends(1);

    assertThat(watch.err()).hasLineCount(1).contains("credentials").doesNotContain("tr0ub4dor");
  }

  @Test
  void killedTaskManagerAndRestartedBrokerLoseAndChangeNothing() throws Exception {
    try (var atLeastOnce = broker.site("at-least-once", Map.of("checkpoint.interval", "3s"));
        var exactlyOnce = broker.site("exactly-once", Map.of("delivery", "exactly-once"))) {
      List<Site> sites = List.of(atLeastOnce, exactlyOnce);
      List<String> jobs = List.of(cluster.run(atLeastOnce), cluster.run(exactlyOnce));
      sites.forEach(site -> site.send(seconds(0, 25)));
      sites.forEach(site -> site.awaitResults(DEVICES * 25));
      cluster.awaitCheckpoint(jobs.get(0));

      sites.forEach(site -> site.send(seconds(25, 50)));
      atLeastOnce.awaitResults(DEVICES * 25 + 1);
      cluster.killTaskManager();
      cluster.startTaskManager();
      sites.forEach(site -> site.awaitResults(DEVICES * 50));
      cluster.awaitCheckpoint(jobs.get(0));
      sites.forEach(site -> site.send(seconds(50, 75)));
      broker.kafka().stop();
      broker.kafka().start();
      sites.forEach(site -> site.send(seconds(75, 90)));

      List<Respiration> expected = undisturbed(WARD);
      assertThat(atLeastOnce.awaitResults(WARD.size())).hasSameElementsAs(expected);
      assertThat(exactlyOnce.awaitResults(WARD.size()))
          .containsExactlyInAnyOrderElementsOf(expected);
      assertThat(rateAlerts(exactlyOnce)).hasSize(1).hasSameElementsAs(rateAlerts(atLeastOnce));
      for (String job : jobs) {
        assertThat(cluster.checkpoints(job, "restored")).isPositive();
        cluster.cancel(job);
      }
    }
  }

  @Test
  void killedJobManagerLosesNothingWhenTheJobIsStartedFromItsLastCheckpoint() throws Exception {
    try (var site = broker.site("headless", Map.of("delivery", "exactly-once"))) {
      String first = cluster.run(site);
      site.send(seconds(0, 60));
      site.awaitResults(DEVICES * 60);
      Alert open = rateAlerts(site).get(0);

      site.send(seconds(60, 75));
      cluster.killJobManager();
      site.send(seconds(75, 90));
      cluster.startJobManager();
      String second = cluster.run(site, "--fromSavepoint=" + cluster.lastCheckpoint(first));

      assertThat(site.awaitResults(WARD.size()))
          .containsExactlyInAnyOrderElementsOf(undisturbed(WARD));
      assertThat(rateAlerts(site)).containsExactly(open);
      cluster.cancel(second);
    }
  }

  @Test
  void savepointRestoresAtAnotherParallelismWithNoGapAndNoNewWarmUp() throws Exception {
    try (var site = broker.site("rescaled", Map.of("delivery", "exactly-once"))) {
      String first = cluster.run(site);
      site.send(seconds(0, 45));
      site.awaitResults(DEVICES * 45);

      String savepoint = cluster.stop(first);
      site.send(seconds(45, 90));
      String second = cluster.run(site, "-p", "3", "-s", savepoint);

      assertThat(site.awaitResults(WARD.size()))
          .containsExactlyInAnyOrderElementsOf(undisturbed(WARD));
      assertThat(cluster.rest("/jobs/" + second).findValuesAsText("parallelism")).contains("3");
      cluster.cancel(second);
    }
  }

  private static List<CsiBatch> seconds(int from, int to) {
    return WARD.subList(DEVICES * from, DEVICES * to);
  }

  private static List<Alert> rateAlerts(Site site) {
    return patiently()
        .until(
            () -> site.alerts().stream().filter(a -> a.getType() == AlertType.RATE_HIGH).toList(),
            alerts -> !alerts.isEmpty());
  }

  private static Path clientFile(String password) throws IOException {
    Map<String, String> properties = new HashMap<>(broker.clientProperties());
    properties.compute(
        "sasl.jaas.config", (key, jaas) -> jaas.replace(SecuredBroker.SECRET, password));
    return StandaloneCluster.writeProperties(folder, properties);
  }
}
