package io.wisense.output;

import static io.wisense.RunningHistory.nightBegan;
import static io.wisense.output.Browser.eventually;
import static io.wisense.testing.Records.alert;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.RunningHistory;
import io.wisense.dashboard.Dashboard;
import io.wisense.dashboard.DashboardSettings;
import io.wisense.dashboard.access.StaffAccess;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.facility.ReceiverShare;
import io.wisense.staff.ActionKind;
import io.wisense.testing.Records;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Point;
import org.openqa.selenium.Rectangle;

/**
 * That a tap does what was meant, in a real browser. Screenshots are left in target/screenshots.
 */
@Order(5)
class TapsPageTest extends BrowserFixture {
  private static final String TOKEN = "nurse-01234567890";

  @Test
  void secondTapOnAcknowledgeDoesNotAnswerTheOtherBed() throws IOException {
    stop("bed-1");
    stop("bed-2");
    try (var ward = new ScriptedWard(job, 2, 1);
        var page = open(null)) {
      eventually(() -> assertThat(browser.texts(".acknowledge")).hasSize(2));
      Rectangle button = browser.find(".acknowledge").getRect();
      var middle = new Point(button.x + button.width / 2, button.y + button.height / 2);

      browser.tap(middle);
      eventually(
          () ->
              assertThat(browser.texts(".acknowledge"))
                  .containsExactly("Acknowledged", "Acknowledge"));
      browser.tap(middle);

      eventually(() -> assertThat(browser.texts("#tiles .name")).containsExactly("bed-2", "bed-1"));
      assertThat(logged()).extracting(StaffAction::getDevice).containsExactly("bed-1");
    }
  }

  @Test
  void soundingBedIsFirstAndNamedInAnyGroupingOrFilterAndAPhonesHeaderStaysSmall()
      throws IOException {
    job.succeed("assign", "bed-1", "--ward=East");
    job.succeed("assign", "bed-12", "--ward=West");
    job.succeed("admit", "bed-4", "Zoë Møller");
    stop("bed-1");
    job.succeed("acknowledge", "bed-1");
    stop("bed-12");
    job.send(alert("bed-6", Instant.now(), AlertType.RATE_HIGH, AlertStatus.RAISED));
    try (var ward = new ScriptedWard(job, 12, 1);
        var page = open(null)) {
      eventually(() -> browser.find("#grouping:not([hidden]) input").click());
      eventually(
          () -> assertThat(browser.texts("#tiles .name")).startsWith("bed-12", "bed-6", "bed-1"));
      assertThat(browser.texts("#summary span")).startsWith("Breathing stopped: bed-12, bed-1");
      for (String filter : List.of("zoe moller", "bed 4")) {
        browser.find("#filter").clear();
        browser.find("#filter").sendKeys(filter);
        eventually(
            () ->
                assertThat(browser.texts("#tiles .name"))
                    .containsExactly("bed-12", "bed-6", "bed-4"));
      }
      browser.find("#by-ward").click();

      browser.screen(375, 667, "light");
      eventually(() -> assertThat(browser.texts("#blocked")).isEmpty());
      browser.screenshot("phone-alerts");
      assertThat(browser.find(".top").getRect().height).isLessThanOrEqualTo(667 / 5);
    }
  }

  @Test
  void mutingAStopAsksFirstAndTheStopIsShownToGoOn() throws IOException {
    stop("bed-7");
    try (var ward = new ScriptedWard(job, 7, 1);
        var page = open(null)) {
      openBed("bed-7");
      browser.find("#mute option[value=BREATHING_STOPPED]").click();
      browser.find("#mute button").click();
      assertThat(browser.answer(true)).contains("Mute a stop of breathing in bed-7");
      eventually(() -> assertThat(browser.texts("#unmute")).hasSize(1));
      Alert muted = alert("bed-7", Instant.now(), AlertType.BREATHING_STOPPED, AlertStatus.CLEARED);
      muted.setReason("MUTED");
      job.send(muted);

      eventually(
          () ->
              assertThat(browser.texts("#device .tile"))
                  .singleElement()
                  .asString()
                  .contains("Breathing stopped, and goes on")
                  .doesNotContain("Earlier"));
    }
  }

  @Test
  void noteOutlastsATabIsCorrectedMovesWithItsStayAndIsGoneForTheNext() throws IOException {
    job.succeed("admit", "bed-1", "First");
    try (var ward = new ScriptedWard(job, 2, 1);
        var page = open(null)) {
      openBed("bed-1");
      browser.find("#note input").sendKeys("Slept");
      browser.evaluate("location.hash = ''");
      openBed("bed-1");
      browser.find("#note input").sendKeys(" well\n");
      eventually(
          () ->
              assertThat(browser.texts("#notes li"))
                  .singleElement()
                  .asString()
                  .contains("Slept well", "nurse"));
      eventually(() -> browser.find("#outcome:not([hidden])").click());
      browser.find("[data-correct]").click();
      browser.find("#note input").sendKeys(", twice awake\n");
      eventually(
          () ->
              assertThat(browser.texts("#notes li"))
                  .singleElement()
                  .asString()
                  .contains("well, twice awake"));

      eventually(() -> browser.find("#outcome:not([hidden])").click());
      browser.find("#move input").sendKeys("bed-2");
      browser.find("#move button").click();
      assertThat(browser.answer(true)).isEqualTo("Move First from bed-1 to bed-2?");
      eventually(() -> assertThat(browser.texts("#admit")).hasSize(1));
      browser.find("#admit input").sendKeys("Second\n");
      eventually(
          () ->
              assertThat(browser.texts("#device").toString())
                  .contains("Second")
                  .doesNotContain("Slept"));
      browser.evaluate("location.hash = ''");
      openBed("bed-2");
      eventually(
          () ->
              assertThat(browser.texts("#notes li"))
                  .singleElement()
                  .asString()
                  .contains("twice awake"));
      browser.find("#tabs [data-view=log]").click();
      eventually(
          () ->
              assertThat(browser.texts("#sheet").toString())
                  .containsSubsequence("Slept well, twice awake", "Slept well"));
      browser.screenshot("log");

      browser.find("#who").click();
      browser.find("#sign-out button").click();
      eventually(
          () ->
              assertThat(browser.evaluate("document.body.textContent").toString())
                  .doesNotContain("Slept"));
    }
  }

  @Test
  void alertIsExplainedAndJudgedInTheFacilitysTimeAndTheHandoverFitsATablet(@TempDir Path folder)
      throws Exception {
    Instant raised = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(2);
    job.succeed("admit", "bed-7", "Resident", "--from=" + nightBegan(0));
    job.send(Records.minutes("bed-7", nightBegan(0), 400, 14));
    StaffAction note =
        ActionKind.NOTE
            .by("nurse", "bed-7", nightBegan(0).plusSeconds(60))
            .setNote("Was restless and asked for water. ".repeat(12))
            .build();
    job.send(
        job.kafka.topics().actions(),
        note.getId(),
        new WireCodec<>(StaffAction.class).encode(note));
    job.send(alert("bed-7", raised, AlertType.BREATHING_STOPPED, AlertStatus.RAISED));
    browser.timeZone("Asia/Kolkata");
    try (var ward = new ScriptedWard(job, 7, 130);
        var history = new RunningHistory(job.kafka, folder.resolve("h.db").toString());
        var page = open(history.database)) {
      openBed("bed-7");
      eventually(
          () ->
              assertThat(browser.texts("#episodes li"))
                  .singleElement()
                  .asString()
                  .contains(
                      DateTimeFormatter.ISO_LOCAL_TIME.format(raised.atZone(ZoneOffset.UTC))));
      assertThat(browser.texts("#zone")).containsExactly("UTC");
      browser.find("[data-explain]").click();
      eventually(
          () ->
              assertThat(browser.texts("#evidence").toString())
                  .contains("The last breath was seen at", "the chest was still"));
      browser.screenshot("evidence");
      browser.find("[data-verdict=FALSE]").click();
      eventually(
          () ->
              assertThat(logged())
                  .extracting(StaffAction::getKind, StaffAction::getVerdict)
                  .contains(tuple("ACKNOWLEDGE", null), tuple("VERDICT", "FALSE")));

      assertHandoverFits();
      assertThat(browser.errors()).isEmpty();
    } finally {
      browser.timeZone("");
    }
  }

  private void assertHandoverFits() throws IOException {
    browser.evaluate(
        "location.hash = 'view=handover&night="
            + LocalDate.ofInstant(nightBegan(0), ZoneOffset.UTC)
            + "'");
    eventually(() -> assertThat(browser.texts("#sheet").toString()).contains("asked for water"));
    for (int width : List.of(1024, 768, 375)) {
      browser.screen(width, 800, "light");
      browser.screenshot("handover-" + width);
      assertThat(browser.evaluate("document.documentElement.scrollWidth")).isEqualTo((long) width);
      assertThat(
              (Long)
                  browser.evaluate(
                      "[...document.querySelectorAll('#sheet td')].find(cell => cell.textContent.includes('water')).offsetWidth"))
          .isGreaterThan(250);
    }
  }

  @Test
  void bedShowsEachReceiversShareAndABoardInNoBedIsListed() throws IOException {
    try (var page = open(null)) {
      eventually(
          () -> {
            Respiration bed = Records.breathing("bed", Instant.now(), 14);
            bed.setReceivers(List.of(share("head", 0.75f), share("foot", 0.25f)));
            Respiration spare = Records.breathing("spare", Instant.now(), 14);
            spare.setUnassigned(true);
            List.of(bed, spare).forEach(job::send);
            assertThat(browser.texts("#unassigned").toString()).contains("spare");
            assertThat(browser.texts("#tiles .name")).containsExactly("bed");
          });
      openBed("bed");

      eventually(
          () ->
              assertThat(browser.texts("#receivers li").toString())
                  .containsPattern("head ?75%")
                  .containsPattern("foot ?25%"));
    }
  }

  private static ReceiverShare share(String name, float share) {
    return ReceiverShare.newBuilder().setDevice(name).setState("BREATHING").setShare(share).build();
  }

  private void stop(String bed) {
    job.send(alert(bed, Instant.now(), AlertType.BREATHING_STOPPED, AlertStatus.RAISED));
  }

  private void openBed(String bed) {
    eventually(() -> assertThat(browser.texts("#tiles .name")).contains(bed));
    browser.find("#tiles a[href$='" + bed + "']").click();
    eventually(() -> assertThat(browser.texts("#care")).hasSize(1));
  }

  private List<StaffAction> logged() throws IOException {
    return job.read(job.kafka.topics().actions(), StaffAction.class);
  }

  private Dashboard open(HistoryDatabase history) throws IOException {
    var staff =
        new StaffAccess(() -> Map.of(TOKEN, "nurse"), null, StaffAccess.DEFAULT_USER_HEADER);
    var page =
        Dashboard.start(
            job.kafka,
            new DashboardSettings(
                InetAddress.getLoopbackAddress(), 0, null, Duration.ofSeconds(5), staff),
            history,
            ZoneOffset.UTC,
            warning -> {});
    browser.open(page.address() + "#token=" + TOKEN);
    return page;
  }
}
