package io.wisense.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.history.export.RowExport;
import io.wisense.nights.BedReport;
import io.wisense.nights.ReportPeriod;
import io.wisense.nights.ReportRow;
import io.wisense.nights.Span;
import io.wisense.reports.AlertSummary;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import io.wisense.testing.Records;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What holds in every database for stays, verdicts and erasures. */
abstract class StayContract extends HistoryFixture {
  @Test
  void nightWithTwoOccupantsIsTwoRowsThatShareNothing() throws IOException {
    store(
        stay("one", at(0, "12:00"), at(1, "01:00")),
        stay("two", at(1, "01:00"), null),
        Records.alert("bed", at(0, "23:00"), AlertType.RATE_LOW, AlertStatus.RAISED),
        Records.alert("bed", at(0, "23:01"), AlertType.RATE_LOW, AlertStatus.CLEARED));
    writer.store(Records.minutes("bed", at(0, "22:00"), 180, 12));
    writer.store(Records.minutes("bed", at(1, "01:00"), 360, 20));
    now = at(1, "08:00");

    assertThat(reports(0))
        .map(ReportRow::of)
        .extracting(
            ReportRow::occupant,
            ReportRow::presentMin,
            ReportRow::unmonitoredMin,
            ReportRow::medianRateBpm,
            ReportRow::alerts)
        .containsExactly(
            tuple("Label of one", 180.0, 0.0, 12.0, 1), tuple("Label of two", 360.0, 0.0, 20.0, 0));
  }

  @Test
  void rowEndsAtTheDischargeAndTheMinuteOfAChangeIsNoGap() throws IOException {
    store(
        stay("one", at(0, "12:00"), at(0, "23:00").plusSeconds(20)),
        stay("two", at(1, "01:00").plusSeconds(20), null));
    writer.store(Records.minutes("bed", at(0, "22:00"), 65, 12));
    writer.store(Records.minutes("bed", at(1, "01:00"), 360, 20));
    now = at(1, "08:00");

    assertThat(reports(0))
        .extracting(BedReport::occupant, BedReport::unmonitoredS, row -> row.minutes().size())
        .containsExactly(tuple("Label of one", 0L, 61), tuple("Label of two", 0L, 359));
  }

  @Test
  void alertInAFreeBedHasARowOfNobodys() throws IOException {
    store(
        stay("one", at(0, "12:00"), at(0, "23:00")),
        Records.alert("bed", at(1, "02:00"), AlertType.BREATHING_STOPPED, AlertStatus.RAISED));
    writer.store(Records.minutes("bed", at(0, "22:00"), 60, 12));
    now = at(1, "08:00");

    assertThat(reports(0))
        .extracting(BedReport::occupant, row -> row.alerts().size())
        .containsExactly(tuple("Label of one", 0), tuple(null, 1));
  }

  @Test
  void baselineMovesWithTheOccupant() throws IOException {
    store(stay("one", at(0, "12:00"), null));
    sleep(0, 12, 12, 12, 12, 12);
    store(
        stay("one", at(0, "12:00"), at(5, "12:00")),
        new Stay("moved", "other", "Label of one", null, at(5, "12:00"), null, "one"));
    writer.store(Records.minutes("other", at(6, "05:00"), 120, 17));
    reviewAt(at(6, "07:05"));

    assertThat(told())
        .extracting(Advisory::getDevice, Advisory::getType, Advisory::getBaselineBpm)
        .containsExactly(tuple("other", "BASELINE_RISE", 12.0));
  }

  @Test
  void viewsGiveEachAlertItsStayItsWaitAndItsNewestVerdict() throws IOException {
    Alert stop =
        Records.alert("bed", at(0, "23:00"), AlertType.BREATHING_STOPPED, AlertStatus.RAISED);
    store(
        stay("one", at(0, "12:00"), null),
        new Bed("bed", "East"),
        stop,
        Records.alert("bed", at(0, "23:30"), AlertType.DEVICE_OFFLINE, AlertStatus.RAISED),
        Records.minute("bed", at(0, "23:00"), 14),
        about(stop, ActionKind.ACKNOWLEDGE, "23:02").build(),
        about(stop, ActionKind.VERDICT, "23:03").setVerdict("REAL").build(),
        about(stop, ActionKind.VERDICT, "23:04").setVerdict("FALSE").build());
    now = at(1, "08:00");
    List<RowExport.AlertRow> rows = new ArrayList<>();
    new RowExport(database, List.of("bed"), Span.ALWAYS).alerts(rows::add);

    assertThat(rows)
        .extracting(
            RowExport.AlertRow::about,
            RowExport.AlertRow::stayId,
            RowExport.AlertRow::acknowledgedAfterS,
            RowExport.AlertRow::verdict)
        .containsExactly(tuple("PERSON", "one", 120, "FALSE"), tuple("SENSOR", "one", null, null));
    assertThat(String.join(" ", AlertSummary.of(reports(0))))
        .contains(
            "about a person: 1 (1.00 a bed-night). About a sensor: 1",
            "found 100% of those false",
            "half within 2 min");
    assertThat(texts("SELECT time FROM wisense_minutes"))
        .singleElement()
        .asString()
        .startsWith("2026-10-17");
    assertThat(
            texts(
                "SELECT label || ' ' || ward FROM wisense_stays JOIN wisense_beds USING (device)"))
        .containsExactly("Label of one East");
  }

  @Test
  void erasedNightReadsAsErasedAndNoTableHoldsAWordOfThePerson() throws IOException {
    storeMarkedPerson();
    Erasure.Order order = Erasure.ofStays(stay -> true, "manager", at(2, "08:00"));

    assertThat(order.preview(database))
        .singleElement()
        .extracting(Erasure.Erased::minutes)
        .isEqualTo(540);
    assertThat(everything()).contains("Marker");
    order.carryOut(database);

    assertThat(everything()).doesNotContain("Marker");
    assertThat(texts("SELECT alert_id FROM evidence")).isEmpty();
    now = at(2, "08:00");
    BedReport night =
        reader
            .reports(
                HistoryReader.Beds.ALL,
                ReportPeriod.ofNights(reader.settings().clock(), FIRST_NIGHT, 1, now))
            .get(0);
    assertThat(ReportRow.of(night))
        .extracting(ReportRow::erasedMin, ReportRow::unmonitoredMin)
        .containsExactly(540.0, 0.0);
  }

  @Test
  void databaseThatHearsOfAnErasureBeforeOrAfterTheRecordsKeepsNone() throws IOException {
    StaffAction erasure =
        ActionKind.ERASE
            .by("manager", "bed", at(2, "08:00"))
            .setSince(at(0, "12:00"))
            .setUntil(at(1, "10:00"))
            .build();
    writer.store(Records.minutes("bed", at(0, "22:00"), 10, 14));

    store(
        erasure,
        erasure,
        Records.minute("bed", at(1, "03:00"), 14),
        Records.minute("bed", at(1, "23:00"), 17));

    assertThat(texts("SELECT CAST(median_rate_bpm AS INTEGER) FROM wisense_minutes"))
        .containsExactly("17");
  }

  @Test
  void restoredDatabaseLearnsFromTheActionAloneWhichStayWasErased() throws IOException {
    storeMarkedPerson();
    store(
        ActionKind.NOTE
            .by("nurse", "bed", at(5, "12:00"))
            .setStayId("one")
            .setNote("Marker, corrected")
            .build());

    store(
        ActionKind.ERASE
            .by("manager", "bed", at(6, "08:00"))
            .setSince(at(0, "12:00"))
            .setUntil(at(1, "10:00"))
            .setStayId("one")
            .build());

    assertThat(texts("SELECT label FROM stays UNION SELECT COALESCE(note, kind) FROM actions"))
        .containsExactly("ERASE");
  }

  void storeMarkedPerson() throws IOException {
    store(
        new Stay("one", "bed", "Marker", "Marker-1", at(0, "12:00"), at(1, "10:00")),
        Records.alert("bed", at(0, "23:00"), AlertType.BREATHING_STOPPED, AlertStatus.RAISED),
        ActionKind.NOTE.by("nurse", "bed", at(0, "23:00")).setNote("Marker is restless").build(),
        ActionKind.NOTE
            .by("nurse", "bed", at(1, "10:01"))
            .setStayId("one")
            .setNote("Marker has left")
            .build());
    writer.store(Records.minutes("bed", at(0, "22:00"), 540, 14));
  }

  /** All that the database holds, as text. */
  abstract String everything() throws IOException;

  private static StaffAction.Builder about(Alert alert, ActionKind kind, String time) {
    return kind.by("nurse", "bed", at(0, time)).setAlertId(alert.getId());
  }
}
