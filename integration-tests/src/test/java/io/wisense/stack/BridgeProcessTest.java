package io.wisense.stack;

import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.SharedBroker;
import io.wisense.consumers.SettingsTopic;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.WireCodec;
import io.wisense.testing.FreePorts;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The bridge in a process of its own, which can be killed or given another clock. */
@ExtendWith(SharedStack.Resolver.class)
@Order(6)
class BridgeProcessTest {
  private static Distribution distribution;
  @TempDir private Path folder;

  @BeforeAll
  static void unpack(@TempDir Path programs) throws Exception {
    distribution = Distribution.unpackIn(programs);
  }

  @Test
  void bridgeStartsWithoutKafkaAndItsSpoolSurvivesAKill() throws Exception {
    String nobody = "--kafka=127.0.0.1:" + FreePorts.next();
    Instant killed;
    try (var board = new LiveBoard(15);
        var site =
            new Site(
                "spooled", Map.of("kafka.bootstrap.servers", SharedBroker.servers()), Map.of());
        var csi = site.kafka().consumer(Map.of("auto.offset.reset", "earliest"))) {
      try (var first =
          distribution.wisense(folder, "bridge", board.source("bed"), "--spool=s", nobody)) {
        patiently().until(() -> first.err().contains("Waiting for it"));
        killed = Instant.now();
      }
      csi.assign(
          List.of(new TopicPartition("spooled.csi", 0), new TopicPartition("spooled.csi", 1)));
      List<CsiBatch> batches = new ArrayList<>();
      try (var second = bridge(List.of(), site, board.source("bed"), "--spool=s")) {
        while (batches.stream().noneMatch(batch -> batch.getOrigin().isAfter(killed))) {
          assertThat(second.process().isAlive()).as(second.err()).isTrue();
          for (var record : csi.poll(Duration.ofSeconds(1))) {
            batches.add(new WireCodec<>(CsiBatch.class).decode(record.value()));
          }
        }
      }

      List<CsiBatch> spooled =
          batches.stream().takeWhile(b -> b.getOrigin().isBefore(killed)).toList();
      assertThat(spooled)
          .hasSizeGreaterThan(10)
          .map(CsiBatch::getSequence)
          .isEqualTo(LongStream.range(0, spooled.size()).boxed().toList());
      assertThat(spooled.get(spooled.size() - 1).getReceivedAt()).isAfter(killed.minusSeconds(3));
    }
  }

  @Test
  void bridgeTwoHoursAheadStartsOnOldTopicsAndIsJudgedByKafkasClock(SharedStack stack)
      throws Exception {
    String faketime = Prerequisites.program("faketime").toString();
    try (var admin = KafkaConnection.to(SharedBroker.servers()).admin()) {
      // As 0.1.0 made it.
      var schemas =
          new NewTopic("ahead.schemas", 1, (short) 1).configs(Map.of("cleanup.policy", "compact"));
      admin.createTopics(List.of(schemas)).all().get();
    }
    try (var board = new LiveBoard(15);
        var site = stack.site("ahead", Map.of("device.offline-after", "3s"));
        var job = stack.start(site)) {
      var mutedLater =
          AlertSettings.newBuilder()
              .setDevice("bed")
              .setValidFrom(Instant.now().plus(Duration.ofHours(1)))
              .setMuted(List.of("DEVICE_OFFLINE"))
              .build();
      new SettingsTopic(site.kafka()).write(Map.of("bed", mutedLater));
      try (var bridge =
          bridge(
              List.of(faketime, "-m", "--exclude-monotonic", "-f", "+2h"),
              site,
              board.source("bed"))) {
        patiently().until(() -> bridge.err().contains("ahead of Kafka's"));
        Instant knowing = Instant.now().plus(Duration.ofHours(2)).plusSeconds(2);
        patiently()
            .until(
                () ->
                    site.results().stream().anyMatch(result -> result.getTime().isAfter(knowing)));
      }

      // By the bridge's clock the mute has begun.
      Alert offline = patiently().until(site::alerts, alerts -> !alerts.isEmpty()).get(0);
      assertThat(offline.getType()).isEqualTo(AlertType.DEVICE_OFFLINE);
      assertThat(offline.getTime()).isAfter(mutedLater.getValidFrom());
    }
  }

  private Program bridge(List<String> wrapper, Site site, String... arguments) throws IOException {
    List<String> all = new ArrayList<>(List.of("bridge", "--kafka", site.kafka().servers()));
    all.addAll(List.of("--topic-prefix", site.kafka().topics().prefix()));
    all.addAll(List.of(arguments));
    return distribution.wisense(wrapper, folder, all.toArray(String[]::new));
  }
}
