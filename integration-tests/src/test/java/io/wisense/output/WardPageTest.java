package io.wisense.output;

import static io.wisense.output.Browser.eventually;
import static io.wisense.schemas.AlertStatus.CLEARED;
import static io.wisense.schemas.AlertStatus.RAISED;
import static io.wisense.schemas.AlertType.BREATHING_STOPPED;
import static io.wisense.schemas.AlertType.RATE_HIGH;
import static io.wisense.schemas.AlertType.RATE_LOW;
import static io.wisense.schemas.AlertType.SIGNAL_POOR;
import static io.wisense.testing.Records.alert;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.dashboard.Dashboard;
import io.wisense.dashboard.DashboardSettings;
import io.wisense.embedded.EmbeddedKafka;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.testing.Records;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in a real browser. Screenshots are left in target/screenshots. */
@Order(4)
class WardPageTest extends BrowserFixture {
  @Test
  void earlierAlertsComeFirstAndADeviceOpensOnItsWaveform() throws IOException {
    job.send(alert("bed-8", Instant.now().minus(Duration.ofHours(3)), SIGNAL_POOR, RAISED));
    job.send(alert("bed-6", Instant.now().minusSeconds(200), RATE_HIGH, RAISED));
    job.send(alert("bed-2", Instant.now().minusSeconds(400), RATE_LOW, RAISED));
    job.send(alert("bed-2", Instant.now().minusSeconds(350), RATE_LOW, CLEARED));
    job.send(alert("bed-7", Instant.now().minusSeconds(4), BREATHING_STOPPED, RAISED));
    try (var ward = new ScriptedWard(job, 11, 300);
        var dashboard = serve(0, null)) {
      browser.open(dashboard.address());
      eventually(() -> assertThat(browser.texts(".rate")).startsWith("Chest still", "29"));
      assertThat(browser.texts(".name")).startsWith("bed-7", "bed-6", "bed-8", "bed-1", "bed-2");
      assertThat(browser.texts("#summary span"))
          .startsWith("Breathing stopped: bed-7", "Fast breathing: bed-6", "1 sensor problem");
      assertThat(browser.texts(".tile").get(4)).contains("Earlier: slow breathing");
      browser.screenshot("wall");

      browser.find("a[href$='bed-6']").click();
      eventually(() -> assertThat(browser.texts("#waveform[data-note='']")).hasSize(1));
      assertThat(browser.texts("#episodes li"))
          .singleElement()
          .asString()
          .contains("Fast breathing");
      assertThat(browser.find("#placement").getText()).startsWith("Placement: good.");
      browser.screenshot("device");
      assertFitsAPhone("phone-device");
      browser.find("#summary").click();
      eventually(() -> assertThat(browser.texts(".name")).hasSize(11));
      assertFitsAPhone("phone");
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void fiveHundredDevicesKeepTheirTilesAndAFilterHidesNothingThatSounds() throws IOException {
    String markup = "<b>bed</b> & \"#1\"";
    job.send(alert(markup, Instant.now(), RATE_LOW, RAISED));
    job.send(alert("bed-8", Instant.now(), SIGNAL_POOR, RAISED));
    try (var ward = new ScriptedWard(job, 500, 10);
        var dashboard = serve(0, null)) {
      browser.open(dashboard.address());
      eventually(() -> assertThat(browser.texts(".name")).hasSize(501).startsWith(markup));
      var tile = browser.find("a[href$='bed-499']");
      job.send(alert("bed-499", Instant.now(), BREATHING_STOPPED, RAISED));
      eventually(() -> assertThat(browser.find(".tile")).isEqualTo(tile));
      browser.screenshot("five-hundred");

      browser.find("#filter").sendKeys("BED-25");
      eventually(
          () -> assertThat(browser.texts(".name")).hasSize(13).startsWith("bed-499", markup));
      assertThat(browser.texts("#notice"))
          .containsExactly("The filter hides 488 devices, 1 with an alert.");
    }
  }

  @Test
  void stoppedJobLostServerAndLostBrokerArePlainAndThePageRecovers(@TempDir Path folder)
      throws IOException {
    job.close();
    try (var broker = EmbeddedKafka.startIn(folder)) {
      job = new FakeJob(broker.servers());
      loseEachInTurn(broker);
    }
  }

  private void loseEachInTurn(EmbeddedKafka broker) throws IOException {
    job.send(alert("bed-6", Instant.now(), RATE_HIGH, RAISED));
    int port;
    try (var dashboard = serve(0, null)) {
      port = dashboard.address().getPort();
      browser.open(dashboard.address());
      expectLive();
      expectStale("Monitoring has stopped");
      browser.screenshot("stale");
      expectLive();
    }
    expectStale("no connection to the dashboard");
    try (var dashboard = serve(port, null)) {
      expectLive();
      broker.stop();
      try {
        expectStale("lost its connection to Kafka");
      } finally {
        broker.start();
      }
      expectLive();
    }
  }

  @Test
  void bedThatNeverSentHasATileAndNoTileIsBothOnAndOffline() throws IOException {
    var neverSeen = alert("spare", Instant.now(), AlertType.DEVICE_OFFLINE, RAISED);
    neverSeen.setCause("NEVER_SEEN");
    job.send(neverSeen);
    // As if this alert had overtaken the last results of its bed.
    job.send(alert("bed-3", Instant.now().plusSeconds(3600), AlertType.DEVICE_OFFLINE, RAISED));
    try (var ward = new ScriptedWard(job, 5, 1);
        var dashboard = serve(0, null)) {
      browser.open(dashboard.address());

      eventually(
          () -> {
            assertThat(browser.texts("#summary span")).contains("5 of 6 monitored");
            var tiles = browser.texts(".tile");
            assertThat(tiles.get(0))
                .contains("Moving", "Sensor offline")
                .doesNotContain("Sensor on");
            assertThat(tiles.get(1)).contains("spare", "Sensor never connected");
            assertThat(tiles.get(5)).contains("bed-5", "Sensor on");
          });
    }
  }

  @Test
  void onlyAnAbsentRoomIsEmptyAndASecondPersonIsNamedAsSuch() throws IOException {
    Map<String, Consumer<Respiration>> rooms =
        Map.of(
            "a", result -> result.setOccupancy("ABSENT"),
            "b", result -> result.setOccupancy("UNKNOWN"),
            "c", result -> result.setCause("BREATHING_NOT_SEEN"),
            "d", result -> result.setSecondRateBpm(19.2));
    try (var dashboard = serve(0, null)) {
      browser.open(dashboard.address());

      eventually(
          () -> {
            rooms.forEach(
                (name, change) -> {
                  Respiration result = Records.result(name, Instant.now(), State.NO_RHYTHM);
                  result.setReceivedAt(Instant.now());
                  change.accept(result);
                  job.send(result);
                });
            var tiles = browser.texts(".tile");
            assertThat(tiles).hasSize(4);
            assertThat(tiles)
                .filteredOn(tile -> tile.contains("Empty"))
                .singleElement()
                .asString()
                .startsWith("a");
            assertThat(tiles)
                .anyMatch(tile -> tile.contains("Not seen"))
                .anyMatch(tile -> tile.contains("Only someone else is seen: 19"));
          });
    }
  }

  @Test
  void tokenIsAskedForOrTakenFromTheAddress() throws IOException {
    String token = "correct+horse/battery=";
    try (var ward = new ScriptedWard(job, 1, 1);
        var dashboard = serve(0, token)) {
      browser.open(dashboard.address() + "#token=wrong");
      eventually(() -> assertThat(browser.texts("#refused")).hasSize(1));
      assertThat(browser.texts(".name")).isEmpty();

      browser.find("#token").sendKeys(token + "\n");
      eventually(() -> assertThat(browser.texts(".name")).containsExactly("bed-1"));

      browser.evaluate("localStorage.clear()");
      browser.open(dashboard.address() + "#token=" + token);
      eventually(() -> assertThat(browser.texts(".name")).containsExactly("bed-1"));
      assertThat(browser.evaluate("location.href")).isEqualTo(dashboard.address().toString());
    }
  }

  private void expectLive() {
    try (var ward = new ScriptedWard(job, 6, 0)) {
      eventually(
          () -> {
            assertThat(browser.texts("#banner")).isEmpty();
            assertThat(browser.texts(".rate")).startsWith("29");
          });
    }
  }

  private void expectStale(String cause) {
    eventually(
        () -> {
          assertThat(browser.texts("#banner")).singleElement().asString().contains(cause);
          assertThat(browser.texts(".rate")).containsOnly("No data");
          assertThat(browser.texts(".tile").get(0)).contains("Fast breathing");
        });
  }

  private void assertFitsAPhone(String screenshot) throws IOException {
    browser.screen(375, 812, "light");
    browser.screenshot(screenshot);
    assertThat(browser.evaluate("document.documentElement.scrollWidth")).isEqualTo(375L);
  }

  private Dashboard serve(int port, String token) throws IOException {
    var settings =
        new DashboardSettings(InetAddress.getLoopbackAddress(), port, token, Duration.ofSeconds(5));
    return Dashboard.start(job.kafka, settings, warning -> {});
  }
}
