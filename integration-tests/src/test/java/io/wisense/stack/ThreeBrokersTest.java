package io.wisense.stack;

import static io.wisense.stack.Input.breathing;
import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.bridge.KafkaBatchSink;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Topics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** One broker of three is killed under two jobs: one with replicas, and one with too few. */
@ExtendWith(SharedStack.Resolver.class)
@Order(4)
class ThreeBrokersTest {
  private static final List<String> DEVICES = List.of("a", "b", "c", "d", "e", "f", "g", "h");

  private final List<CsiBatch> ward =
      Input.together(DEVICES.stream().map(name -> Input.live(name, breathing(15), 30)).toList());

  @Test
  void killedLeaderLosesNothingAndALeaderlessPartitionHidesNobodysSilence(
      SharedStack stack, @TempDir Path folder) throws Exception {
    try (var brokers = new ThreeBrokers(folder);
        var admin = KafkaConnection.to(brokers.servers()).admin()) {
      var broker = Map.of("kafka.bootstrap.servers", brokers.servers());
      var lonely = Map.of(0, List.of(1), 1, List.of(ThreeBrokers.KILLABLE));
      admin.createTopics(List.of(new NewTopic("thin.csi", lonely))).all().get();
      var patient = Map.of("topic.partitions", "3", "device.offline-after", "5min");
      try (var safe = new Site("safe", broker, patient);
          var thin = new Site("thin", broker, Map.of());
          var safeJob = stack.start(safe);
          var thinJob = stack.start(thin)) {
        assertReplicatedOrWarnedOf(admin, thin);
        safe.send(ward.subList(0, 80));
        safe.awaitResults(80);
        thinJob.flush();

        safe.send(ward.subList(80, 160));
        brokers.kill();
        safe.send(ward.subList(160, 240));
        // Its key belongs to partition 0, which still has its leader.
        thin.send(Input.live("a", breathing(15), 2));

        assertThat(safe.awaitResults(240))
            .containsExactlyInAnyOrderElementsOf(Input.undisturbed(ward));
        assertThat(patiently().until(thin::alerts, alerts -> !alerts.isEmpty()))
            .extracting(Alert::getDevice, Alert::getType)
            .containsExactly(tuple("a", AlertType.DEVICE_OFFLINE));
        assertThat(stack.metric("wisense_leaderless_partitions", "job_name=\"thin\"")).isOne();
      }
    }
  }

  private static void assertReplicatedOrWarnedOf(Admin admin, Site thin) throws Exception {
    var topics = admin.describeTopics(new Topics("safe").all()).allTopicNames().get();
    assertThat(topics.values().stream().flatMap(topic -> topic.partitions().stream()))
        .allMatch(partition -> partition.replicas().size() == 3);
    assertThat(topics.get("safe.csi").partitions())
        .anyMatch(partition -> partition.leader().id() == ThreeBrokers.KILLABLE);
    var csi = new ConfigResource(ConfigResource.Type.TOPIC, "safe.csi");
    assertThat(
            admin
                .describeConfigs(List.of(csi))
                .all()
                .get()
                .get(csi)
                .get("min.insync.replicas")
                .value())
        .isEqualTo("2");
    List<String> warnings = new ArrayList<>();

    KafkaBatchSink.connect(thin.kafka(), 0, warnings::add).close();

    assertThat(warnings).singleElement().asString().contains("one replica", ": thin.csi. ");
  }
}
