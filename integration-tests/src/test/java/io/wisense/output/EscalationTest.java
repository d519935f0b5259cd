package io.wisense.output;

import static io.wisense.output.FakeJob.PATIENCE;
import static io.wisense.schemas.AlertStatus.CLEARED;
import static io.wisense.schemas.AlertStatus.RAISED;
import static io.wisense.schemas.AlertType.BREATHING_STOPPED;
import static io.wisense.schemas.AlertType.DEVICE_OFFLINE;
import static io.wisense.schemas.AlertType.RATE_LOW;
import static io.wisense.testing.Records.alert;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wisense.Receiver;
import io.wisense.RunningNotifier;
import io.wisense.notify.Audience;
import io.wisense.notify.EscalationSettings;
import io.wisense.notify.Notifier;
import io.wisense.notify.WatchdogSettings;
import io.wisense.notify.Webhook;
import io.wisense.schemas.Alert;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.care.StaffAction;
import io.wisense.staff.ActionKind;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EscalationTest extends BrokerFixture {
  private static final Duration SOON = Duration.ofSeconds(1);

  private final List<String> log = new CopyOnWriteArrayList<>();
  private final Instant now = Instant.now();
  private Receiver first;
  private Receiver second;

  @BeforeEach
  void startReceivers() throws IOException {
    first = new Receiver();
    second = new Receiver();
  }

  @AfterEach
  void stopReceivers() {
    first.close();
    second.close();
    assertThat(log).noneMatch(line -> line.contains("secret-path"));
  }

  @Test
  void onlyUnansweredLiveAlertsEscalateAndDoSoWhileTheFirstWebhookIsDown() throws Exception {
    first.answerToKey = key -> 503;
    job.send(alert("history", now.minus(Duration.ofHours(1)), BREATHING_STOPPED, RAISED));
    job.send(alert("answered", now, BREATHING_STOPPED, RAISED));
    acknowledge("answered-BREATHING_STOPPED");
    job.send(alert("low", now, DEVICE_OFFLINE, RAISED));
    Alert ofFile = alert("file", now, BREATHING_STOPPED, RAISED);
    ofFile.setOffsetS(40.0);
    job.send(ofFile);
    job.send(alert("over", now, RATE_LOW, RAISED));
    job.send(alert("over", now, RATE_LOW, CLEARED));
    job.send(alert("latched", now, BREATHING_STOPPED, RAISED));
    job.send(alert("latched", now, BREATHING_STOPPED, RAISED));
    job.send(alert("latched", now, BREATHING_STOPPED, CLEARED));
    job.send(alert("open", now, RATE_LOW, RAISED));

    notifyUntil(SOON, () -> second.taken().contains("open-RATE_LOW:RAISED:ESCALATED"));

    assertThat(second.taken())
        .containsExactly(
            "latched-BREATHING_STOPPED:RAISED:ESCALATED",
            "latched-BREATHING_STOPPED:CLEARED:ESCALATED",
            "open-RATE_LOW:RAISED:ESCALATED");
    assertThat(log).anyMatch(line -> line.contains("before the first start (1 from history)"));
  }

  @Test
  void restartsLoseNeitherAWaitingAlertNorAnEndAndRepeatNothing() throws Exception {
    job.send(alert("a", now, RATE_LOW, RAISED));
    notifyUntil(
        Duration.ofHours(1), () -> !first.taken().isEmpty() && job.hasCommitted("-escalation"));
    assertThat(second.requests).isEmpty();

    notifyUntil(SOON, () -> !second.taken().isEmpty());
    job.send(alert("a", now, RATE_LOW, CLEARED));
    notifyUntil(SOON, () -> second.taken().contains("a-RATE_LOW:CLEARED:ESCALATED"));

    assertThat(second.taken())
        .containsExactly("a-RATE_LOW:RAISED:ESCALATED", "a-RATE_LOW:CLEARED:ESCALATED");
  }

  @Test
  void acknowledgementEndsTheRetriesAtASecondWebhookThatIsDown() throws Exception {
    second.answerToKey = key -> 503;
    job.send(alert("a", now, BREATHING_STOPPED, RAISED));
    try (var notify = start(SOON)) {
      await().atMost(PATIENCE).until(() -> !second.requests.isEmpty());
      acknowledge("a-BREATHING_STOPPED");
      await().atMost(PATIENCE).until(() -> log.toString().contains("has been acknowledged"));
      second.answerToKey = key -> 204;
      job.send(alert("b", now, RATE_LOW, RAISED));
      await().atMost(PATIENCE).until(() -> !second.taken().isEmpty() && first.taken().size() == 2);
    }

    assertThat(second.taken()).containsExactly("b-RATE_LOW:RAISED:ESCALATED");
  }

  private void acknowledge(String alertId) {
    StaffAction action = ActionKind.ACKNOWLEDGE.by("ana", "bed", now).setAlertId(alertId).build();
    job.send(
        job.kafka.topics().actions(),
        action.getId(),
        new WireCodec<>(StaffAction.class).encode(action));
  }

  private void notifyUntil(Duration after, Callable<Boolean> done) throws Exception {
    try (var notify = start(after)) {
      await().atMost(PATIENCE).until(() -> notify.hasEnded() || done.call());
    }
  }

  private RunningNotifier start(Duration after) {
    var notifier =
        new Notifier(
            job.kafka,
            new Webhook(first.url(), "secret", PATIENCE),
            new WatchdogSettings(Duration.ofSeconds(30), null),
            new EscalationSettings(new Webhook(second.url(), "secret", PATIENCE), after),
            Audience.ALL,
            log::add);
    return new RunningNotifier(notifier, job.kafka.topics().prefix());
  }
}
