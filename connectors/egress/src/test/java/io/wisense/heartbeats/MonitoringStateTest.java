package io.wisense.heartbeats;

import static io.wisense.testing.Records.NIGHT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Heartbeat;
import io.wisense.schemas.Priority;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MonitoringStateTest {
  private final List<String> log = new ArrayList<>();
  private final List<Alert> alerts = new ArrayList<>();
  private final List<Heartbeat> topic = new ArrayList<>();
  private final MonitoringState state = newState();
  private int nowS;

  @Test
  void heartbeatsThatStopRaiseOneAlertDatedFromThenWhichTheirReturnClears() {
    beats(10, 1);
    silent(28, true);
    assertThat(alerts).isEmpty();
    assertThat(state.isUp()).isFalse();

    silent(600, true);
    starting(6);
    assertThat(told()).containsExactly("9 RAISED");
    beats(10, 1);

    assertThat(told()).containsExactly("9 RAISED", "646 CLEARED");
    assertThat(alerts)
        .extracting(Alert::getId, Alert::getType, Alert::getCause, Alert::getPriority)
        .containsOnly(
            tuple(
                alerts.get(0).getId(),
                AlertType.DEVICE_OFFLINE,
                "MONITORING_DOWN",
                Priority.MEDIUM));
    assertThat(log.get(0)).contains("heartbeat has stopped");
    assertThat(state.isUp()).isTrue();
  }

  @Test
  void jobThatNeverWroteAHeartbeatIsNotMissedButItsKafkaIs() {
    silent(3600, true);
    assertThat(alerts).isEmpty();
    assertThat(state.isUp()).isTrue();

    silent(60, false);
    silent(1, true);

    assertThat(told()).containsExactly("3600 RAISED", "3661 CLEARED");
  }

  @Test
  void jobThatDiedBeforeTheStartIsMissed() {
    state.expectHeartbeats();

    silent(31, true);

    assertThat(told()).containsExactly("0 RAISED");
  }

  @Test
  void jobThatRestartsForeverOrStaysBehindIsNotMonitoring() {
    beats(10, 1);
    starting(60);
    beats(20, 29);
    assertThat(told()).containsExactly("9 RAISED");

    beats(2, 15);
    beats(60, 25);

    assertThat(told()).containsExactly("9 RAISED", "92 CLEARED");
  }

  @Test
  void heartbeatsDoNotMakeUpForAlertsThatCannotBeRead() {
    for (int i = 0; i < 30; i++) {
      silent(2, false);
      hear(NIGHT.plusSeconds(nowS));
    }

    assertThat(alerts).map(Alert::getStatus).containsExactly(AlertStatus.RAISED);
  }

  @Test
  void whoeverReadsTheHeartbeatsLaterFindsTheSameEpisode() {
    beats(10, 1);
    silent(100, false);
    starting(6);
    beats(4, 1);
    MonitoringState restarted = newState();

    assertThat(topic.stream().flatMap(heartbeat -> restarted.heard(heartbeat).stream()))
        .hasSize(2)
        .isEqualTo(alerts);
  }

  private MonitoringState newState() {
    return new MonitoringState("ward", Duration.ofSeconds(30), log::add);
  }

  private void beats(int seconds, int behindS) {
    for (int i = 0; i < seconds; i += 2) {
      silent(2, true);
      hear(NIGHT.plusSeconds(nowS - behindS));
    }
  }

  private void starting(int seconds) {
    for (int i = 0; i < seconds; i += 2) {
      silent(2, true);
      hear(null);
    }
  }

  private void hear(Instant watchedUntil) {
    topic.add(new Heartbeat(NIGHT.plusSeconds(nowS), watchedUntil, null, null));
    alerts.addAll(state.heard(topic.get(topic.size() - 1)));
  }

  private void silent(int seconds, boolean kafkaAnswers) {
    for (int i = 0; i < seconds; i++) {
      alerts.addAll(state.waited(Duration.ofSeconds(1), kafkaAnswers, NIGHT.plusSeconds(++nowS)));
    }
  }

  private List<String> told() {
    return alerts.stream()
        .map(
            alert -> Duration.between(NIGHT, alert.getTime()).toSeconds() + " " + alert.getStatus())
        .toList();
  }
}
