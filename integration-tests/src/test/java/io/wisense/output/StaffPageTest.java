package io.wisense.output;

import static io.wisense.RunningHistory.nightBegan;
import static io.wisense.output.Browser.eventually;
import static io.wisense.schemas.AlertStatus.CLEARED;
import static io.wisense.schemas.AlertStatus.RAISED;
import static io.wisense.schemas.AlertType.BREATHING_STOPPED;
import static io.wisense.schemas.AlertType.RATE_HIGH;
import static io.wisense.testing.Records.alert;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.RunningHistory;
import io.wisense.dashboard.Dashboard;
import io.wisense.dashboard.DashboardSettings;
import io.wisense.dashboard.access.StaffAccess;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.care.StaffAction;
import io.wisense.staff.ActionKind;
import io.wisense.testing.Records;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What staff do on the page, in a real browser. Screenshots are left in target/screenshots. */
@Order(5)
class StaffPageTest extends BrowserFixture {
  private static final String TOKEN = "nurse-01234567890";
  private static final String MARKUP = "<i>Night</i> & \"day\"";

  @Test
  void endedStopStaysUntilSomebodySignsInAndAcknowledgesAndEveryScreenShowsWho()
      throws IOException {
    job.send(alert("bed-2", Instant.now().minusSeconds(60), BREATHING_STOPPED, RAISED));
    job.send(alert("bed-2", Instant.now().minusSeconds(30), BREATHING_STOPPED, CLEARED));
    try (var ward = new ScriptedWard(job, 2, 1);
        var desk = serve(null);
        var wall = serve(null)) {
      browser.open(desk.address());
      eventually(
          () ->
              assertThat(browser.texts(".tile.unanswered"))
                  .singleElement()
                  .asString()
                  .contains("bed-2", "Earlier: breathing stopped", "Good signal"));
      browser.find("#blocked").click();
      eventually(() -> assertThat(browser.texts("#blocked")).isEmpty());
      browser.find(".acknowledge").click();
      browser.find("#staff-token").sendKeys(TOKEN + "\n");
      eventually(() -> assertThat(browser.texts("#who")).containsExactly(MARKUP));
      eventually(() -> assertThat(browser.texts(".acknowledge")).isEmpty());

      browser.open(wall.address());
      eventually(
          () ->
              assertThat(browser.texts(".tile")).last().asString().contains("✓ " + MARKUP + ", "));
      assertThat(browser.texts("#who")).containsExactly("Sign in");
      assertThat(browser.texts(".unanswered")).isEmpty();
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void soundIsSaidToBeBlockedThenPlaysAndItsPauseEndsByItselfOrWithANewAlert() throws IOException {
    job.send(alert("bed-1", Instant.now(), RATE_HIGH, RAISED));
    try (var ward = new ScriptedWard(job, 2, 1);
        var dashboard = serve(null)) {
      browser.open(dashboard.address());
      browser.evaluate(
          "(window.tones = [], OscillatorNode.prototype.start = function (at) { tones.push(this.frequency.value); AudioScheduledSourceNode.prototype.start.call(this, at); }, null)");
      eventually(
          () ->
              assertThat(browser.texts("#blocked")).singleElement().asString().contains("blocked"));
      browser.find("#blocked").click();
      eventually(() -> assertThat(browser.evaluate("tones.at(-1)")).isEqualTo(587L));

      pauseSound();
      job.send(alert("bed-2", Instant.now(), BREATHING_STOPPED, RAISED));
      eventually(() -> assertThat(browser.evaluate("tones.at(-1)")).isEqualTo(880L));

      pauseSound();
      browser.evaluate("tones.length = 0");
      skipAhead(120);
      eventually(() -> assertThat(browser.texts("#sound")).containsExactly("Pause sound"));
      assertThat(browser.evaluate("tones.at(-1)")).isEqualTo(880L);
    }
  }

  @Test
  void mutedBedNeverSaysNoAlerts() throws IOException {
    job.succeed("thresholds", "set", "bed-6", "--rate-high=28", "--rate-low=6");
    try (var ward = new ScriptedWard(job, 6, 60);
        var dashboard = serve(null)) {
      browser.open(dashboard.address() + "#token=" + TOKEN);
      open("bed-6");
      assertThat(browser.texts("#summary span")).startsWith("No alerts ·");
      browser.find("#mute option[value=RATE_HIGH]").click();
      browser.find("#mute button").click();

      eventually(
          () ->
              assertThat(browser.texts("#limits"))
                  .containsExactly("· dotted: alerts at ≤ 6 or ≥ 28 · shaded: muted"));
      assertThat(browser.texts("#device .alerts li"))
          .satisfiesExactly(
              line -> assertThat(line).containsPattern("Muted: fast breathing ?until "),
              line -> assertThat(line).contains("Own alert limits", "≥ 28"));
      assertThat(browser.texts("#summary span")).startsWith("Alerts muted: 1 device ·");
      browser.screenshot("muted");
      assertThat(job.succeed("thresholds", "show", "--format=jsonl"))
          .contains("\"muted_until\":{\"RATE_HIGH\"", "\"rate_high_bpm\":28");

      browser.find("#unmute button").click();
      eventually(() -> assertThat(browser.texts("#summary span")).startsWith("No alerts ·"));
    }
  }

  @Test
  void admittedPersonWhoIsNotFoundIsNotMonitoredAndStaffSayWhatTheyFind() throws IOException {
    job.succeed("admit", "bed-5", "Resident");
    try (var ward = new ScriptedWard(job, 5, 1);
        var dashboard = serve(null)) {
      browser.open(dashboard.address() + "#token=" + TOKEN);
      open("bed-5");
      assertThat(browser.texts("#device .tile")).singleElement().asString().contains("Not found");
      assertThat(browser.texts("#summary span")).contains("4 of 5 monitored");

      browser.find("#stays-in-bed button").click();
      eventually(
          () -> assertThat(browser.texts("#device .alerts li")).containsExactly("Cannot get up"));
      browser.evaluate("window.confirm = () => true");
      browser.find("#bed-empty button").click();

      eventually(() -> assertThat(browser.texts("#outcome")).contains("The bed counts as empty."));
      browser.screenshot("not-found");
      assertThat(job.succeed("thresholds", "show", "--format=jsonl"))
          .contains("\"stays_in_bed\":true", "\"emptied_at\":\"");
      assertThat(job.read(job.kafka.topics().actions(), StaffAction.class))
          .map(StaffAction::getKind)
          .containsExactlyInAnyOrder("ADMIT", "STAYS_IN_BED", "BED_EMPTY");
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void stayShowsOnItsTileItsNightItsMonthAndTheHandoverAsText(@TempDir Path folder)
      throws Exception {
    job.succeed("admit", "bed-2", MARKUP, "--from=" + nightBegan(5));
    for (int earlier = 5; earlier >= 0; earlier--) {
      job.send(Records.minutes("bed-2", nightBegan(earlier), 480, earlier == 0 ? 19.6 : 15));
    }
    String night = "&night=" + LocalDate.ofInstant(nightBegan(0), ZoneOffset.UTC);
    try (var ward = new ScriptedWard(job, 2, 1);
        var history = new RunningHistory(job.kafka, folder.resolve("history.db").toString());
        var dashboard = serve(history.database)) {
      browser.open(dashboard.address() + "#token=" + TOKEN);
      open("bed-1");
      browser.find("#admit input").sendKeys("Resident A\n");
      browser.find("#assign input").sendKeys(MARKUP + "\n");
      browser.find("#note input").sendKeys(MARKUP + "\n");
      eventually(() -> assertThat(browser.find("#note input").getDomProperty("value")).isEmpty());
      browser.find(".back").click();
      eventually(() -> browser.find("#grouping:not([hidden]) input").click());
      eventually(
          () ->
              assertThat(browser.texts("#tiles > *"))
                  .satisfiesExactly(
                      heading -> assertThat(heading).isEqualTo(MARKUP),
                      bed -> assertThat(bed).contains("Resident A"),
                      heading -> assertThat(heading).isEqualTo("In no ward"),
                      bed ->
                          assertThat(bed)
                              .contains(MARKUP, "Rate above baseline: 19.6 against 15.0")));

      assertSheet(
          "device=bed-2&view=night" + night,
          "night",
          MARKUP,
          "+4.6 on a baseline of 15.0",
          "Not monitored 06:00–07:00");
      assertSheet("device=bed-2&view=month" + night, "month", MARKUP, "6 nights", "19.6", "+4.6");
      assertSheet("view=handover" + night, "handover", MARKUP, "Rate above baseline");
      assertThat(job.read(job.kafka.topics().actions(), StaffAction.class))
          .filteredOn(ActionKind.NOTE::is)
          .extracting(StaffAction::getUser, StaffAction::getNote)
          .containsExactly(tuple(MARKUP, MARKUP));
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void staffTokenIsNeverKeptForGoodAndItsRemovalLeavesTheScreenItsOwn() throws IOException {
    String viewing = "viewer-0123456789";
    var tokens = new ConcurrentHashMap<>(Map.of(TOKEN, "nurse"));
    var staff = new StaffAccess(() -> tokens, null, StaffAccess.DEFAULT_USER_HEADER);
    var settings =
        new DashboardSettings(
            InetAddress.getLoopbackAddress(), 0, viewing, Duration.ofSeconds(5), staff);
    try (var ward = new ScriptedWard(job, 1, 1);
        var dashboard = Dashboard.start(job.kafka, settings, warning -> {})) {
      browser.open(dashboard.address() + "#token=" + viewing);
      eventually(() -> assertThat(browser.texts(".name")).hasSize(1));
      browser.evaluate("location.hash = 'token=" + TOKEN + "'");
      eventually(() -> assertThat(browser.texts("#who")).containsExactly("nurse"));
      assertThat(browser.evaluate("Object.values(localStorage)")).isEqualTo(List.of(viewing));

      tokens.clear();
      eventually(() -> assertThat(browser.texts("#who")).containsExactly("Sign in"));
      assertThat(browser.texts(".name")).hasSize(1);
    }
  }

  @Test
  void pageThatIsLoadedWhileMonitoringIsDownSoundsAfterHalfAMinute() throws IOException {
    job.send(alert("bed-1", Instant.now(), AlertType.SIGNAL_POOR, RAISED));
    try (var dashboard = serve(null)) {
      browser.open(dashboard.address());
      eventually(
          () ->
              assertThat(browser.texts("#banner"))
                  .singleElement()
                  .asString()
                  .contains("Monitoring has stopped"));
      browser.find("#blocked").click();
      skipAhead(31);
      eventually(() -> assertThat(browser.texts("#sound")).containsExactly("Pause sound"));
    }
  }

  private void skipAhead(int seconds) {
    browser.evaluate("(now => { Date.now = () => now() + " + 1000 * seconds + "; })(Date.now)");
  }

  private void assertSheet(String route, String screenshot, String... texts) throws IOException {
    browser.evaluate("location.hash = '" + route + "'");
    eventually(
        () -> assertThat(browser.texts("#sheet")).singleElement().asString().contains(texts));
    browser.screen(375, 812, "light");
    browser.screenshot(screenshot);
    assertThat(browser.evaluate("document.documentElement.scrollWidth")).isEqualTo(375L);
  }

  private void open(String bed) {
    eventually(() -> assertThat(browser.texts("#tiles .name")).contains(bed));
    browser.find("a[href$='" + bed + "']").click();
    eventually(() -> assertThat(browser.texts("#care")).hasSize(1));
  }

  private void pauseSound() {
    browser.find("#sound").click();
    assertThat(browser.texts("#sound")).singleElement().asString().startsWith("Sound paused for 1");
  }

  private Dashboard serve(HistoryDatabase history) throws IOException {
    var staff = new StaffAccess(() -> Map.of(TOKEN, MARKUP), null, StaffAccess.DEFAULT_USER_HEADER);
    return Dashboard.start(
        job.kafka,
        new DashboardSettings(
            InetAddress.getLoopbackAddress(), 0, null, Duration.ofSeconds(5), staff),
        history,
        ZoneOffset.UTC,
        warning -> {});
  }
}
