package io.wisense.output;

import static io.wisense.output.FakeJob.PATIENCE;
import static io.wisense.schemas.AlertStatus.RAISED;
import static io.wisense.testing.Records.alert;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.RunningNotifier;
import io.wisense.notify.Audience;
import io.wisense.notify.EscalationSettings;
import io.wisense.notify.Notifier;
import io.wisense.notify.WatchdogSettings;
import io.wisense.notify.Webhook;
import io.wisense.notify.styles.MessageSettings;
import io.wisense.notify.styles.Style;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.testing.FreePorts;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code notify --style ntfy} and {@code drill}, against a real ntfy server that wants a login. */
class PhoneTest extends BrokerFixture {
  private static final String LOGIN =
      "Basic " + Base64.getEncoder().encodeToString("nurse:a long password".getBytes(UTF_8));

  @TempDir private Path folder;
  private final List<String> log = new CopyOnWriteArrayList<>();
  private Process ntfy;
  private String server;

  @BeforeEach
  void startNtfy() throws Exception {
    String program = Prerequisites.program("ntfy").toString();
    server = "127.0.0.1:" + FreePorts.next();
    Path settings =
        Files.writeString(
            folder.resolve("server.yml"),
            "listen-http: %s\nauth-file: %s\nauth-default-access: deny-all\nvisitor-request-limit-burst: 10000\n"
                .formatted(server, folder.resolve("users.db")));
    ntfy =
        new ProcessBuilder(program, "serve", "--config", settings.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    await().atMost(PATIENCE).ignoreExceptions().until(() -> get("/v1/health").contains("true"));
    var addUser =
        new ProcessBuilder(
            program, "user", "--config", settings.toString(), "add", "--role=admin", "nurse");
    addUser.environment().put("NTFY_PASSWORD", "a long password");
    assertThat(addUser.start().waitFor()).isZero();
  }

  @AfterEach
  void stopNtfy() {
    if (ntfy != null) {
      ntfy.destroyForcibly();
    }
  }

  @Test
  void aWardsPhoneGetsItsSensorsInOneMessageAndADrillThatEscalates() throws Exception {
    job.succeed("assign", "--ward=Süd", "bed-1", "bed-2", "bed-3");
    job.succeed("assign", "--ward=Nord", "bed-9");
    for (String bed : List.of("bed-1", "bed-9", "bed-2", "bed-3")) {
      job.send(alert(bed, Instant.now(), AlertType.DEVICE_OFFLINE, RAISED));
    }
    job.succeed("drill", "bed-2");
    var escalation = new EscalationSettings(webhook("charge", LOGIN), Duration.ofSeconds(1));
    var notifier =
        new Notifier(
            job.kafka,
            webhook("ward", LOGIN),
            new WatchdogSettings(Duration.ofMinutes(1), null),
            escalation,
            new Audience(Set.of("süd"), Priority.LOW),
            log::add);

    try (var run = new RunningNotifier(notifier, job.kafka.topics().prefix())) {
      await()
          .atMost(PATIENCE)
          .until(() -> messages("ward").size() == 2 && messages("charge").size() == 1);
    }

    assertThat(messages("ward"))
        .extracting(
            each -> each.path("title").asText(),
            each -> each.path("priority").asInt(3),
            each -> each.path("click").asText())
        .containsExactly(
            tuple("DRILL: only a test: Süd, bed-2", 5, "https://ward.example/#device=bed-2"),
            tuple("Sensor offline: 3 sensors", 3, "https://ward.example/"));
    assertThat(messages("ward").get(1).path("message").asText())
        .startsWith("Süd, bed-1\nSüd, bed-2\nSüd, bed-3\n");
    assertThat(messages("charge").get(0).path("title").asText()).startsWith("Not answered: DRILL");
    assertThat(job.succeed("acknowledge", "bed-2")).contains("DRILL");
    assertThat(job.succeed("acknowledge", "bed-2")).doesNotContain("DRILL");
    assertThat(job.run("drill", "bed-22").err()).contains("no bed is named 'bed-22'");
  }

  @Test
  void aRefusalShowsWhatTheServerSaid() throws Exception {
    job.send(alert("bed", Instant.now(), AlertType.RATE_LOW, RAISED));

    try (var run =
        new RunningNotifier(
            new Notifier(job.kafka, webhook("ward", "Bearer tk_wrong_token"), log::add),
            job.kafka.topics().prefix())) {
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  log.stream()
                      .anyMatch(
                          line -> line.matches(".*HTTP 401.*the server says: .*unauthorized.*")));
    }
  }

  private Webhook webhook(String topic, String login) throws IOException {
    Style style =
        Style.builtIn(
            "ntfy",
            new MessageSettings(URI.create("https://ward.example/"), ZoneOffset.UTC, false));
    return new Webhook(
        "http://" + server + "/" + topic, null, PATIENCE, style, Map.of("Authorization", login));
  }

  private List<JsonNode> messages(String topic) throws Exception {
    return new ObjectMapper()
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(get("/" + topic + "/json?poll=1"))
        .readAll();
  }

  private String get(String path) throws Exception {
    var request = HttpRequest.newBuilder(URI.create("http://" + server + path));
    if (path.contains("poll")) {
      request.header("Authorization", LOGIN);
    }
    return HttpClient.newHttpClient()
        .send(request.build(), HttpResponse.BodyHandlers.ofString())
        .body();
  }
}
