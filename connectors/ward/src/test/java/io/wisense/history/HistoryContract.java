package io.wisense.history;

import static io.wisense.schemas.AlertStatus.CLEARED;
import static io.wisense.schemas.AlertStatus.RAISED;
import static io.wisense.schemas.AlertType.BREATHING_STOPPED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.nights.AlertEpisode;
import io.wisense.nights.BedReport;
import io.wisense.nights.ReportRow;
import io.wisense.nights.Span;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Pause;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import io.wisense.testing.Records;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What holds for every database. */
abstract class HistoryContract extends StayContract {
  @Test
  void recordsInAnyOrderAndAnyNumberOfTimesGiveOneReport() throws IOException {
    var records = new ArrayList<Object>(Records.minutes("bed", at(0, "22:00"), 100, 14));
    records.addAll(Records.minutes("bed", at(1, "03:00"), 101, 16));
    MinuteSummary left = Records.absentMinute("bed", at(1, "05:00"));
    left.setExits(1);
    left.setPauses(List.of(new Pause(at(1, "04:30"), 21.5)));
    Alert raised = Records.alert("bed", at(1, "04:30"), BREATHING_STOPPED, RAISED);
    records.addAll(
        List.of(
            left,
            raised,
            Records.alert("bed", at(1, "04:31"), BREATHING_STOPPED, CLEARED),
            action(ActionKind.ACKNOWLEDGE, at(1, "04:32")).setAlertId(raised.getId()).build(),
            stay("one", at(0, "12:00"), null),
            new Bed("bed", "East")));
    Collections.reverse(records);
    now = at(1, "08:00");

    writer.store(records);
    BedReport once = report(0);
    Collections.reverse(records);
    writer.store(records);

    assertThat(report(0)).isEqualTo(once);
    assertThat(ReportRow.of(once)).isEqualTo(rowOfThatNight());
    assertThat(once.gaps())
        .containsExactly(
            new Span(at(0, "23:40"), at(1, "03:00")),
            new Span(at(1, "04:41"), at(1, "05:00")),
            new Span(at(1, "05:01"), at(1, "07:00")));
    assertThat(once.alerts())
        .extracting(AlertEpisode::raised, AlertEpisode::cleared)
        .containsExactly(tuple(at(1, "04:30"), at(1, "04:31")));
  }

  @Test
  void partOfAMinuteNeverReplacesTheWhole() throws IOException {
    MinuteSummary whole = Records.minute("bed", at(0, "23:00"), 14);
    MinuteSummary part = MinuteSummary.newBuilder(whole).setSeconds(9).setPresentS(9).build();
    store(part, whole, part);
    now = at(1, "08:00");
    assertThat(report(0).totals().presentS()).isEqualTo(60);
  }

  @Test
  void occupiedBedThatSentNothingIsReportedAsNotMonitoredForTheWholeLongNight() throws IOException {
    store(stay("one", at(0, "12:00"), null));
    now = at(8, "08:00");
    assertThat(ReportRow.of(report(7)))
        .extracting(ReportRow::unmonitoredMin, ReportRow::medianRateBpm)
        .containsExactly(600.0, null);
  }

  @Test
  void replayUnderALiveBedsNameStaysOutOfItsNight() throws IOException {
    MinuteSummary replayed = Records.minute("bed", at(0, "23:00"), 30);
    replayed.setOffsetS(0.0);
    store(Records.minute("bed", at(0, "23:00"), 14), replayed);
    now = at(1, "08:00");
    assertThat(report(0).totals().medianRateBpm()).isEqualTo(14);
    assertThat(reader.captures(HistoryReader.Beds.ALL, report(0).period().span(), ZoneOffset.UTC))
        .extracting(capture -> capture.totals().medianRateBpm())
        .containsExactly(30.0);
  }

  @Test
  void riseIsToldOnceAcrossAClockChangeAndClearsWhenTheRateIsBack() throws IOException {
    store(stay("one", at(0, "12:00"), null));
    sleep(0, 15, 15, 15, 15, 15, 15, 18);
    assertThat(told()).isEmpty();

    sleep(7, 18.2, 19, 19);
    assertThat(told())
        .extracting(
            Advisory::getType, Advisory::getTime, Advisory::getRateBpm, Advisory::getBaselineBpm)
        .containsExactly(tuple("BASELINE_RISE", Instant.parse("2026-10-25T06:00:00Z"), 18.2, 15.0));
    assertThat(ReportRow.of(report(9)))
        .extracting(ReportRow::baselineBpm, ReportRow::advisories)
        .containsExactly(15.0, List.of("BASELINE_RISE"));

    sleep(10, 16);
    assertThat(told())
        .extracting(Advisory::getId, Advisory::getReason)
        .endsWith(tuple(told().get(0).getId(), "RECOVERED"))
        .hasSize(2);
  }

  @Test
  void advisoryIsRepeatedOnlyOnceItHasLongBeenOpen() throws IOException {
    store(stay("one", at(0, "12:00"), null));
    sleep(0, 12, 12, 12, 12, 12, 17);
    writer.tidy();
    assertThat(told()).hasSize(1);
    now = at(14, "12:00");
    writer.tidy();
    assertThat(told()).hasSize(2).containsOnly(told().get(0));
  }

  @Test
  void nextOccupantInheritsNeitherBaselineNorAdvisory() throws IOException {
    store(stay("one", at(0, "12:00"), null));
    sleep(0, 12, 12, 12, 12, 12, 17);
    store(stay("one", at(0, "12:00"), at(6, "10:00")), stay("two", at(6, "14:00"), null));
    sleep(6, 19, 19);
    assertThat(told())
        .extracting(Advisory::getStatus, Advisory::getReason)
        .containsExactly(tuple(RAISED, null), tuple(CLEARED, "DISCHARGED"));
    assertThat(report(7).baselineBpm()).isNull();
  }

  @Test
  void minutesThatComeLateAndNewSettingsHaveTheNightJudgedAgain() throws IOException {
    store(stay("one", at(0, "12:00"), null));
    sleep(0, 15, 15, 15, 15, 15);
    reviewAt(at(6, "09:00"));
    writer.store(Records.minutes("bed", at(6, "01:00"), 120, 20));
    writer.review();
    assertThat(told()).extracting(Advisory::getStatus).containsExactly(RAISED);

    writer.prepare(Map.of("baseline-jump", "6"));
    writer.review();
    assertThat(told()).extracting(Advisory::getStatus).containsExactly(RAISED, CLEARED);
    assertThat(reader.settings().clock().zone()).isEqualTo(ZoneId.of("Europe/Berlin"));
  }

  @Test
  void notBackIsOffAtFirstCountsOnlyTheNightAndEndsWithBreathing() throws IOException {
    beAway(at(0, "21:00"), 89);
    assertThat(told()).isEmpty();
    writer.prepare(Map.of("not-back-after", "30"));
    writer.review();
    assertThat(told()).isEmpty();

    beAway(at(0, "22:29"), 1);
    beAway(at(0, "22:30"), 10);
    assertThat(told())
        .extracting(Advisory::getType, Advisory::getAbsentMin)
        .containsExactly(tuple("NOT_BACK", 30));

    store(Records.minute("bed", at(0, "22:40"), 14));
    reviewAt(at(0, "22:41"));
    assertThat(told()).extracting(Advisory::getReason).containsExactly(null, "RECOVERED");
  }

  @Test
  void retentionDeletesWhatIsOldAndKeepsWhatIsOpen() throws IOException {
    writer.prepare(Map.of("keep-days", "3"));
    store(
        stay("gone", at(0, "08:00"), at(0, "11:00")),
        stay("here", at(0, "12:00"), null),
        action(ActionKind.NOTE, at(0, "13:00")).build(),
        Records.alert("bed", at(0, "14:00"), BREATHING_STOPPED, CLEARED),
        Records.alert("bed", at(0, "15:00"), AlertType.RATE_LOW, RAISED));
    sleep(0, 15, 15, 15, 15, 15);
    writer.tidy();
    assertThat(texts("SELECT COUNT(*) FROM minutes")).containsExactly("360");
    assertThat(texts("SELECT type FROM alerts")).containsExactly("RATE_LOW");
    assertThat(texts("SELECT id FROM actions")).isEmpty();
    assertThat(texts("SELECT topic FROM outbox")).containsExactlyInAnyOrder("STAYS", "ACTIONS");
    assertThat(reader.stays()).extracting(Stay::getId).containsExactly("here");
  }

  @Test
  void erasedPersonStaysErasedWhenTheTopicsAreReadAgainAndTheNextKeepsAll() throws IOException {
    StaffAction note = action(ActionKind.NOTE, at(0, "23:00")).setNote("Restless").build();
    var records =
        new ArrayList<Object>(
            List.of(
                stay("one", at(0, "12:00"), at(1, "10:00")),
                stay("two", at(1, "12:00"), null),
                note,
                Records.alert("bed", at(0, "23:00"), BREATHING_STOPPED, RAISED)));
    records.addAll(Records.minutes("bed", at(0, "23:00"), 130, 14));
    records.addAll(Records.minutes("bed", at(1, "23:00"), 130, 17));
    writer.store(records);
    reviewAt(at(2, "08:00"));

    assertThat(
            Erasure.ofStays(stay -> stay.getPatientId().equals("patient-one"), "manager", now)
                .carryOut(database))
        .containsExactly(
            new Erasure.Erased("bed", at(0, "12:00"), at(1, "10:00"), 1, 130, 1, 0, 1));
    assertThat(texts("SELECT record_key FROM outbox WHERE record_json IS NULL ORDER BY position"))
        .containsExactly(note.getId(), "one");
    writer.store(records);
    writer.review();

    assertThat(report(0).minutes()).isEmpty();
    assertThat(report(0).alerts()).isEmpty();
    assertThat(texts("SELECT DISTINCT stay_id FROM nights UNION SELECT id FROM stays"))
        .containsExactly("two");
    assertThat(texts("SELECT kind || ' ' || user_name FROM actions"))
        .containsExactly("ERASE manager");
    assertThat(report(1).minutes()).hasSize(130);
    assertThat(log).singleElement().asString().endsWith("erased: 133");
  }

  @Test
  void erasingACaptureThatEndsInTheFutureCostsTheLiveBedNothing() throws IOException {
    MinuteSummary replayed = Records.minute("bed", at(0, "23:00"), 30);
    replayed.setOffsetS(11 * 3600.0);
    store(replayed);
    Erasure.ofBed("bed", new Span(Instant.EPOCH, Span.FOREVER), "manager", now).carryOut(database);

    store(replayed, Records.minute("bed", at(0, "23:00"), 14));

    assertThat(texts("SELECT COUNT(*) FROM minutes")).containsExactly("1");
    now = at(1, "08:00");
    assertThat(report(0).totals().medianRateBpm()).isEqualTo(14);
  }

  @Test
  void erasureReachesTheNotesUntilADayAfterADischargeWasEntered() throws IOException {
    StaffAction late = action(ActionKind.NOTE, at(1, "11:00")).setNote("Taken to hospital").build();
    store(
        stay("one", at(0, "12:00"), at(1, "10:00")),
        late,
        action(ActionKind.DISCHARGE, at(1, "12:00")).build(),
        action(ActionKind.NOTE, at(1, "13:00")).setNote("Her son fetched her things").build(),
        action(ActionKind.NOTE, at(2, "13:00")).setNote("Bed is made").build());
    Erasure.ofStays(stay -> true, "manager", at(3, "08:00")).carryOut(database);
    store(late);
    assertThat(texts("SELECT COALESCE(note, kind) FROM actions ORDER BY time_ms"))
        .containsExactly("Bed is made", "ERASE");
  }

  @Test
  void notesOfTheDayAreInTheNightsBeforeAndAfterButNotInAnotherPersons() throws IOException {
    store(
        stay("one", at(0, "12:00"), at(2, "10:00")),
        stay("two", at(2, "12:00"), null),
        action(ActionKind.NOTE, at(1, "07:05")).setNote("a").build(),
        action(ActionKind.NOTE, at(2, "09:00")).setNote("b").build());
    now = at(3, "08:00");
    assertThat(report(0).actions()).extracting(StaffAction::getNote).containsExactly("a");
    assertThat(report(1).actions()).extracting(StaffAction::getNote).containsExactly("a", "b");
    assertThat(report(2).actions()).isEmpty();
  }

  @Test
  void anyTextIsStoredAsText() throws IOException {
    String label = "Zoë'); DROP TABLE stays; -- ? ${x} 😴";
    store(new Stay("one", "bed", label + "\0", null, now, null));
    assertThat(reader.stays()).extracting(Stay::getLabel).containsExactly(label + (char) 0xfffd);
  }

  @Test
  void databaseOfALaterReleaseIsLeftAlone() throws IOException {
    database.write(sql -> sql.update("UPDATE flyway_schema_history SET version = '999'"));
    assertThatIOException()
        .isThrownBy(() -> writer.prepare(Map.of()))
        .withMessageContaining("newer wisense");
    assertThatIOException().isThrownBy(reader::stays).withMessageContaining("newer wisense");
  }

  private static ReportRow rowOfThatNight() {
    return new ReportRow(
        "bed",
        "2026-10-17",
        at(0, "22:00"),
        at(1, "07:00"),
        "East",
        "Label of one",
        201,
        338,
        37.3,
        16.0,
        null,
        1,
        21.5,
        1,
        1,
        0,
        0,
        List.of(),
        false,
        0,
        1,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        120L);
  }

  private void beAway(Instant from, int minutes) throws IOException {
    writer.store(
        IntStream.range(0, minutes)
            .mapToObj(i -> Records.absentMinute("bed", from.plusSeconds(60L * i)))
            .toList());
    reviewAt(from.plusSeconds(60L * minutes));
  }

  private static StaffAction.Builder action(ActionKind kind, Instant time) {
    return kind.by("nurse", "bed", time);
  }
}
