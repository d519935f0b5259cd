package io.wisense.output;

import static io.wisense.output.FakeJob.PATIENCE;
import static io.wisense.schemas.AlertStatus.CLEARED;
import static io.wisense.schemas.AlertStatus.RAISED;
import static io.wisense.schemas.AlertType.BREATHING_STOPPED;
import static io.wisense.schemas.AlertType.DEVICE_OFFLINE;
import static io.wisense.testing.Records.alert;
import static io.wisense.testing.Records.breathing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.HomeBroker;
import io.wisense.HomeBroker.Heard;
import io.wisense.RunningExport;
import io.wisense.homeassistant.MqttExport;
import io.wisense.homeassistant.MqttLogin;
import io.wisense.homeassistant.MqttSettings;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.TopicSetup;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MqttExportTest extends BrokerFixture {
  private final List<String> log = new CopyOnWriteArrayList<>();
  private HomeBroker broker;
  private Heard heard;
  private String status;
  private String state;
  private String availability;
  private String events;
  private String discovery;

  @BeforeEach
  void startBroker(@TempDir Path folder) throws Exception {
    broker = new HomeBroker(folder);
    heard = broker.listen();
    String prefix = job.kafka.topics().prefix();
    status = prefix + "/status";
    state = prefix + "/bed/state";
    availability = prefix + "/bed/availability";
    events = prefix + "/bed/alert";
    discovery = "homeassistant/device/" + prefix + "_bed/config";
  }

  @AfterEach
  void stopBroker() throws Exception {
    broker.close();
    assertThat(log.toString()).doesNotContain(HomeBroker.PASSWORD);
  }

  @Test
  void onlyACurrentRateIsPublishedAndNoneIsRetained() throws Exception {
    job.send(breathing("bed", Instant.now(), 33));
    job.send(alert("other", Instant.now(), DEVICE_OFFLINE, RAISED));
    try (var export = start(job.kafka)) {
      until(() -> heard.last(status).equals("online"));
      job.send(breathing("bed", Instant.now().minusSeconds(60), 33));
      until(() -> heard.last(availability).equals("offline"));

      until(
          () -> {
            job.send(breathing("bed", Instant.now(), 14));
            return heard.last(state).contains("\"rate_bpm\":14.0");
          });
      until(() -> heard.last(availability).equals("offline"));
      assertThat(heard.last(state)).contains("\"rate_bpm\":null");

      broker.publish("homeassistant/status", "online");
      until(() -> heard.on(discovery).size() == 2);
    }

    Heard late = broker.listen();
    broker.publish("end", "of what is retained");
    until(() -> !late.on("end").isEmpty());
    assertThat(late.on(status)).containsExactly("offline");
    assertThat(late.messages())
        .map(HomeBroker.Message::topic)
        .containsOnly(status, discovery, discovery.replace("_bed", "_other"), "end");
    assertThat(heard.on(state)).noneMatch(each -> each.contains("\"rate_bpm\":33"));
    JsonNode rate = new ObjectMapper().readTree(late.last(discovery)).at("/components/rate");
    assertThat(rate.get("state_topic").asText()).isEqualTo(state);
    assertThat(rate.get("availability").findValuesAsText("topic"))
        .containsExactly(status, availability);
    assertThat(rate.get("availability_mode").asText()).isEqualTo("all");
    assertThat(rate.get("expire_after").asInt()).isEqualTo(7);
  }

  @Test
  void alertDuringAnOutageComesAsEventsAndARetiredBedIsRemoved() throws Exception {
    job.send(alert("bed", Instant.now(), DEVICE_OFFLINE, RAISED));
    try (var export = start(job.kafka)) {
      until(() -> heard.last(state).contains("\"DEVICE_OFFLINE\":\"ON\"") && job.hasCommitted(""));

      broker.accepted = "another password";
      broker.dropOthers();
      until(() -> log.toString().contains("refused the login"));
      job.send(alert("bed", Instant.now(), BREATHING_STOPPED, RAISED));
      job.send(alert("bed", Instant.now(), BREATHING_STOPPED, CLEARED));
      until(() -> log.toString().contains("Will retry bed BREATHING_STOPPED"));
      broker.accepted = HomeBroker.PASSWORD;
      until(() -> heard.on(events).size() == 2);
      assertThat(heard.on(events))
          .satisfiesExactly(
              first -> assertThat(first).contains("RAISED", "BREATHING_STOPPED", "age_s"),
              second -> assertThat(second).contains("CLEARED", "BREATHING_STOPPED"));

      Alert retired = alert("bed", Instant.now(), DEVICE_OFFLINE, CLEARED);
      retired.setReason("RETIRED");
      job.send(retired);
      until(() -> heard.last(discovery).isEmpty());
    }
  }

  @Test
  void eventWaitsUntilHomeAssistantIsBack() throws Exception {
    try (var export = start(job.kafka)) {
      until(() -> heard.last(status).equals("online") && job.hasCommitted(""));
      broker.publish("homeassistant/status", "offline");
      until(() -> heard.last("homeassistant/status").equals("offline"));
      job.send(alert("bed", Instant.now(), BREATHING_STOPPED, RAISED));
      until(() -> log.toString().contains("Will retry bed BREATHING_STOPPED"));
      assertThat(heard.on(events)).isEmpty();

      broker.publish("homeassistant/status", "online");
      until(() -> heard.last(events).contains("BREATHING_STOPPED"));
    }
  }

  @Test
  void topicsThatComeAMomentAfterItsStartAreWaitedFor() throws Exception {
    var kafka = new KafkaConnection(job.kafka.servers(), new Topics("late-home"), Map.of());
    try (var export = start(kafka)) {
      await().during(Duration.ofSeconds(1)).until(() -> heard.messages().isEmpty());

      TopicSetup.createMissing(kafka, 1);

      until(() -> heard.last("late-home/status").equals("online"));
    }
  }

  private RunningExport start(KafkaConnection kafka) throws IOException {
    var settings = new MqttSettings("homeassistant", Duration.ofSeconds(1), Duration.ofSeconds(2));
    var login = MqttLogin.of(broker.url(), "wisense", HomeBroker.PASSWORD, null);
    var export = new MqttExport(kafka, login, settings, log::add);
    return new RunningExport(() -> export.run(kafka.topics().prefix()), export::stop);
  }

  private static void until(Callable<Boolean> done) {
    await().atMost(PATIENCE).until(done);
  }
}
