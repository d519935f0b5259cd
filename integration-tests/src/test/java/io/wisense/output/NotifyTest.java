package io.wisense.output;

import static io.wisense.output.FakeJob.PATIENCE;
import static io.wisense.schemas.AlertStatus.CLEARED;
import static io.wisense.schemas.AlertStatus.RAISED;
import static io.wisense.schemas.AlertType.RATE_LOW;
import static io.wisense.testing.Records.NIGHT;
import static io.wisense.testing.Records.alert;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wisense.CommandRun;
import io.wisense.Receiver;
import io.wisense.RunningNotifier;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.TopicSetup;
import io.wisense.notify.Audience;
import io.wisense.notify.DeadMansSwitch;
import io.wisense.notify.Notifier;
import io.wisense.notify.WatchdogSettings;
import io.wisense.notify.Webhook;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Heartbeat;
import io.wisense.schemas.Topics;
import io.wisense.schemas.WireCodec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotifyTest extends BrokerFixture {
  private static final String SECRET = "ward secret";

  private final List<String> log = new CopyOnWriteArrayList<>();
  private Receiver receiver;

  @BeforeEach
  void startReceiver() throws IOException {
    receiver = new Receiver();
  }

  @AfterEach
  void stopReceiver() {
    receiver.close();
    assertThat(log).noneMatch(line -> line.contains(SECRET) || line.contains("secret-path"));
  }

  @Test
  void alertsArriveSignedAndInOrderAtAServerThatFailsHangsAndRecovers() throws Exception {
    var troubles = List.of(503, Receiver.HANG, Receiver.HANG_IN_BODY, Receiver.HANG_UP).iterator();
    receiver.answerToKey = key -> troubles.hasNext() ? troubles.next() : 204;
    job.send(alert("a", NIGHT, RATE_LOW, RAISED));
    job.send(alert("a", NIGHT, RATE_LOW, RAISED));
    job.send(alert("a", NIGHT, RATE_LOW, CLEARED));

    notifyUntil(Duration.ofSeconds(2), () -> receiver.taken().contains("a-RATE_LOW:CLEARED"));

    assertThat(receiver.taken()).startsWith("a-RATE_LOW:RAISED").endsWith("a-RATE_LOW:CLEARED");
    assertThat(log).filteredOn(line -> line.startsWith("Delivered")).hasSize(2);
    assertThat(String.join("\n", log)).contains("HTTP 503", "no answer in 2 s");
    for (Receiver.Request request : receiver.requests) {
      assertThat(request.body()).contains("\"device\":\"a\"", "\"type\":\"RATE_LOW\"");
      assertThat(request.headers().getFirst("webhook-signature")).isEqualTo(signature(request));
    }
  }

  @Test
  void restartRepeatsWhatWasNotDeliveredAndNothingBeforeIt() throws Exception {
    receiver.answerToKey = key -> key.startsWith("b") ? 401 : 204;
    job.send(alert("a", NIGHT, RATE_LOW, RAISED));
    job.send(alert("b", NIGHT, RATE_LOW, RAISED));
    notifyUntil(PATIENCE, () -> log.stream().anyMatch(line -> line.contains("check the secret")));

    receiver.answerToKey = key -> 204;
    notifyUntil(PATIENCE, () -> receiver.taken().size() >= 2);

    assertThat(receiver.taken()).containsExactly("a-RATE_LOW:RAISED", "b-RATE_LOW:RAISED");
  }

  @Test
  void refusedFailingAndUnreadableAlertsAreReportedAndBlockNothing() throws Exception {
    receiver.answerToKey =
        key -> key.startsWith("refused") ? 422 : key.startsWith("ok") ? 204 : 500;
    job.send(alert("refused", NIGHT, RATE_LOW, RAISED));
    job.send(job.kafka.topics().alerts(), "junk", new byte[] {1});
    job.send(alert("failing", NIGHT, RATE_LOW, RAISED));
    job.send(alert("ok", NIGHT, RATE_LOW, RAISED));

    notifyUntil(PATIENCE, () -> receiver.taken().contains("ok-RATE_LOW:RAISED"));

    assertThat(String.join("\n", log))
        .contains("NOT DELIVERED: refused RATE_LOW RAISED: HTTP 422", "Will retry failing");
    assertThat(job.run("watch", "--rejected", "--no-follow").out())
        .contains("WEBHOOK_REFUSED", "UNDECODABLE");
  }

  @Test
  void outageIsPostedAndStopsThePingsAndIsClearedEvenByARestartedNotify() throws Exception {
    try (var pings = new Receiver()) {
      try (var first = watching(Duration.ofSeconds(6), pings)) {
        beatUntil(() -> !pings.requests.isEmpty() && job.hasCommitted("-heartbeats"));
        await().atMost(PATIENCE).until(() -> !receiver.requests.isEmpty());
        int pinged = pings.requests.size();
        await().during(Duration.ofSeconds(1)).until(() -> pings.requests.size() == pinged);
      }
      pings.requests.clear();
      try (var second = watching(Duration.ofSeconds(6), pings)) {
        beatUntil(() -> !pings.requests.isEmpty());
      }
    }

    List<Alert> posted = receiver.alerts().stream().distinct().toList();
    assertThat(posted).map(Alert::getStatus).containsExactly(RAISED, CLEARED);
    assertThat(posted).map(Alert::getId).containsOnly(posted.get(0).getId());
    assertThat(posted).map(Alert::getCause).containsOnly("MONITORING_DOWN");
  }

  @Test
  void jobWithoutHeartbeatsIsNotMissedButAFailingWebhookStopsThePings() throws Exception {
    try (var pings = new Receiver();
        var notify = watching(Duration.ofSeconds(6), pings)) {
      await().atMost(PATIENCE).until(() -> !pings.requests.isEmpty());
      await().during(Duration.ofSeconds(7)).atMost(PATIENCE).until(receiver.requests::isEmpty);

      receiver.answerToKey = key -> 500;
      job.send(alert("a", NIGHT, RATE_LOW, RAISED));
      await().atMost(PATIENCE).until(() -> receiver.requests.size() >= 3);
      int pinged = pings.requests.size();

      await().during(Duration.ofSeconds(3)).until(() -> pings.requests.size() == pinged);
    }
  }

  @Test
  void gapThatIsOverIsNotPostedUnlessItsStartWas() throws Exception {
    job.send(alert("told", NIGHT, AlertType.DEVICE_OFFLINE, RAISED));
    for (String device : List.of("untold", "told")) {
      for (AlertStatus status : List.of(RAISED, CLEARED)) {
        Alert gap = alert(device, NIGHT, AlertType.DEVICE_OFFLINE, status);
        gap.setCause("DATA_GAP");
        job.send(gap);
      }
    }

    notifyUntil(PATIENCE, () -> receiver.taken().contains("told-DEVICE_OFFLINE:CLEARED"));

    assertThat(receiver.taken())
        .containsExactly("told-DEVICE_OFFLINE:RAISED", "told-DEVICE_OFFLINE:CLEARED");
  }

  @Test
  void topicsThatComeAMomentAfterItsStartAreWaitedFor() throws Exception {
    var kafka = new KafkaConnection(job.kafka.servers(), new Topics("late"), Map.of());
    var webhook = new Webhook(receiver.url(), SECRET, PATIENCE);
    try (var run = new RunningNotifier(new Notifier(kafka, webhook, log::add), "late")) {
      await().during(Duration.ofSeconds(1)).until(() -> !run.hasEnded());

      TopicSetup.createMissing(kafka, 1);

      await()
          .atMost(PATIENCE)
          .until(() -> log.stream().anyMatch(line -> line.startsWith("Posting")));
    }
  }

  @Test
  void unusableUrlIsWrongUsageAndIsNotQuoted(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), SECRET);
    String url = receiver.url().replace("hooks", "two words");

    CommandRun run = job.run("notify", url, "--secret-file", secret.toString());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("URL must be").doesNotContain("secret-path");
  }

  private void notifyUntil(Duration timeout, Callable<Boolean> done) throws Exception {
    var notifier = new Notifier(job.kafka, new Webhook(receiver.url(), SECRET, timeout), log::add);
    try (var run = new RunningNotifier(notifier, job.kafka.topics().prefix())) {
      await().atMost(PATIENCE).until(() -> run.hasEnded() || done.call());
    }
  }

  private RunningNotifier watching(Duration downAfter, Receiver pings) {
    var settings =
        new WatchdogSettings(downAfter, new DeadMansSwitch(pings.url(), Duration.ofMillis(300)));
    var webhook = new Webhook(receiver.url(), SECRET, PATIENCE);
    return new RunningNotifier(
        new Notifier(job.kafka, webhook, settings, null, Audience.ALL, log::add),
        job.kafka.topics().prefix());
  }

  /** Writes heartbeats until the condition holds. */
  private void beatUntil(Callable<Boolean> done) {
    await()
        .atMost(PATIENCE)
        .until(
            () -> {
              var heartbeat = new Heartbeat(Instant.now(), Instant.now(), null, null);
              job.send(
                  job.kafka.topics().heartbeats(),
                  null,
                  new WireCodec<>(Heartbeat.class).encode(heartbeat));
              return done.call();
            });
  }

  private static String signature(Receiver.Request request) throws Exception {
    var headers = request.headers();
    String signed =
        String.join(
            ".",
            headers.getFirst("webhook-id"),
            headers.getFirst("webhook-timestamp"),
            request.body());
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), "HmacSHA256"));
    return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8)));
  }
}
