package io.wisense.output;

import static io.wisense.RunningHistory.nightBegan;
import static io.wisense.output.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.CommandRun;
import io.wisense.RunningHistory;
import io.wisense.dashboard.Dashboard;
import io.wisense.dashboard.DashboardSettings;
import io.wisense.history.HistoryReader;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.care.StaffAction;
import io.wisense.staff.ActionKind;
import io.wisense.testing.Records;
import io.wisense.testing.ScratchPostgresql;
import java.io.IOException;
import java.net.InetAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What goes with a resident, by command. */
class StaysTest extends BrokerFixture {
  @Test
  void limitsAndMutesEndWithAStayOrMoveWithItAndEachChangeIsLogged() throws IOException {
    job.succeed("admit", "a", "First", "--patient-id=p-1");
    job.succeed(
        "thresholds",
        "set",
        "a",
        "--rate-high=30",
        "--mute=BREATHING_STOPPED,DEVICE_OFFLINE",
        "--user=doctor");
    assertThat(job.run("admit", "b", "Twice", "--patient-id=p-1").err())
        .contains("that patient is in a");

    job.succeed("move", "a", "b");
    assertThat(limits())
        .hasLineCount(1)
        .contains("\"device\":\"b\"", "\"rate_high_bpm\":30", "[\"BREATHING_STOPPED\"]");
    assertThat(job.succeed("stays", "--format=csv")).containsPattern(",b,First,p-1");

    job.succeed("discharge", "b");
    assertThat(limits()).isEmpty();
    assertThat(job.read(job.kafka.topics().actions(), StaffAction.class))
        .filteredOn(ActionKind.LIMITS::is)
        .singleElement()
        .satisfies(
            logged ->
                assertThat(logged.getUser() + ": " + logged.getNote())
                    .startsWith("doctor: rate-high 30"));
  }

  @Test
  void
      stopFromBeforeAnAdmissionWasTypedStillWaitsAndGetsTheVerdictAndACorrectionReachesTheEarlierBed()
          throws IOException {
    job.succeed("admit", "a", "Gone", "--from=2026-01-01T00:00Z");
    job.succeed("discharge", "a");
    job.send(Records.alert("a", Instant.now(), AlertType.BREATHING_STOPPED, AlertStatus.RAISED));
    job.send(Records.alert("a", Instant.now(), AlertType.BREATHING_STOPPED, AlertStatus.CLEARED));
    job.send(Records.alert("a", Instant.now(), AlertType.DEVICE_OFFLINE, AlertStatus.RAISED));
    job.succeed("admit", "a", "New", "--patient-id=wrong");

    assertThat(job.succeed("acknowledge", "a", "--verdict=real")).contains("BREATHING_STOPPED");
    assertThat(job.read(job.kafka.topics().actions(), StaffAction.class))
        .filteredOn(ActionKind.VERDICT::is)
        .extracting(StaffAction::getAlertType)
        .containsExactly("BREATHING_STOPPED");

    job.succeed("move", "a", "b");
    job.succeed("admit", "b", "New", "--correct", "--patient-id=right");
    assertThat(job.succeed("stays")).contains("right").doesNotContain("wrong");
  }

  @Test
  void freeBedKeepsItsLimitsForWhoeverComesButNoMuteOfABreathingAlert() {
    job.succeed(
        "thresholds",
        "set",
        "a",
        "--rate-high=30",
        "--mute=BREATHING_STOPPED,BREATHING_NOT_SEEN,SIGNAL_POOR");

    job.succeed("admit", "a", "New");

    assertThat(limits()).contains("\"rate_high_bpm\":30", "\"muted\":[\"SIGNAL_POOR\"]");
  }

  @Test
  void erasureReachesThePageTheTopicsAndADatabaseThatIsBuiltAnew() throws Exception {
    Instant night = nightBegan(0);
    job.succeed("admit", "bed", "Marker", "--patient-id=Marker-1", "--from=" + night);
    job.send(Records.minutes("bed", night, 30, 14));
    job.send(Records.alert("bed", night, AlertType.BREATHING_STOPPED, AlertStatus.RAISED));
    job.send(
        Records.alert(
            "bed", night.plusSeconds(20), AlertType.BREATHING_STOPPED, AlertStatus.CLEARED));
    job.succeed("discharge", "bed");
    job.send(Records.breathing("bed", Instant.now(), 14));
    StaffAction note =
        ActionKind.NOTE.by("nurse", "bed", Instant.now()).setNote("Marker has left").build();
    job.send(
        job.kafka.topics().actions(),
        note.getId(),
        new WireCodec<>(StaffAction.class).encode(note));
    var settings =
        new DashboardSettings(InetAddress.getLoopbackAddress(), 0, null, Duration.ofSeconds(5));
    try (var first = new ScratchPostgresql();
        var second = new ScratchPostgresql();
        var page = Dashboard.start(job.kafka, settings, warning -> {})) {
      try (var history = new RunningHistory(job.kafka, first.url())) {
        eventually(
            () ->
                assertThat(CommandRun.of("report", "--db", first.url(), "--actions").out())
                    .contains("Marker has left"));
        eventually(() -> assertThat(shown(page)).contains("Marker", "BREATHING_STOPPED"));
        assertThat(
                CommandRun.of("erase", "--db", first.url(), "--patient-id=Marker-1", "--dry-run")
                    .err())
            .contains("'Marker' in bed", "Nothing has been changed");
        assertThat(history.minutes()).isEqualTo(30);

        assertThat(CommandRun.of("erase", "--db", first.url(), "--patient-id=Marker-1").status())
            .isZero();
        job.send(Records.minutes("other", night, 1, 14));
        eventually(() -> assertThat(shown(page)).doesNotContain("Marker", "BREATHING_STOPPED"));
      }
      try (var rebuilt = new RunningHistory(job.kafka, second.url())) {
        eventually(
            () ->
                assertThat(CommandRun.of("report", "--db", second.url(), "--actions").out())
                    .contains("ERASE")
                    .doesNotContain("Marker"));
        eventually(() -> assertThat(rebuilt.minutes()).isOne());
        assertThat(
                CommandRun.of("report", "--db", second.url(), "--alerts", "--format=jsonl").out())
            .isEmpty();
        assertThat(new HistoryReader(rebuilt.database).stays()).isEmpty();
      }
    }
  }

  private String limits() {
    return job.succeed("thresholds", "show", "--format=jsonl");
  }

  private static String shown(Dashboard page) throws Exception {
    var text = new StringBuilder();
    for (String route : List.of("api/ward", "api/device?name=bed", "api/log")) {
      text.append(
          HttpClient.newHttpClient()
              .send(
                  HttpRequest.newBuilder(page.address().resolve(route)).build(),
                  HttpResponse.BodyHandlers.ofString())
              .body());
    }
    return text.toString();
  }
}
