package io.wisense.history;

import io.wisense.history.database.DatabaseAddress;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.nights.BedReport;
import io.wisense.nights.ReportPeriod;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.JsonCodec;
import io.wisense.schemas.care.Stay;
import io.wisense.testing.Records;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;

/** A fresh history for each test, on a clock that the test sets. The clocks go back in night 7. */
abstract class HistoryFixture {
  static final LocalDate FIRST_NIGHT = LocalDate.of(2026, 10, 17);

  final List<String> log = new ArrayList<>();
  HistoryDatabase database;
  HistoryWriter writer;
  HistoryReader reader;
  Instant now = at(0, "12:00");

  abstract DatabaseAddress address() throws Exception;

  @BeforeEach
  void prepare() throws Exception {
    open(address());
  }

  void open(DatabaseAddress address) throws IOException {
    database = new HistoryDatabase(address);
    writer = new HistoryWriter(database, () -> now, log::add);
    reader = new HistoryReader(database);
    writer.prepare(Map.of("time-zone", "Europe/Berlin"));
  }

  /** A time on the facility's clocks, some days after the first. */
  static Instant at(int day, String time) {
    return FIRST_NIGHT
        .plusDays(day)
        .atTime(LocalTime.parse(time))
        .atZone(ZoneId.of("Europe/Berlin"))
        .toInstant();
  }

  static Stay stay(String id, Instant admitted, Instant discharged) {
    return new Stay(id, "bed", "Label of " + id, "patient-" + id, admitted, discharged);
  }

  void store(Object... records) throws IOException {
    writer.store(List.of(records));
  }

  /** Stores the last two hours of each night from one on, and reviews it in the morning. */
  void sleep(int firstNight, double... ratesBpm) throws IOException {
    for (int i = 0; i < ratesBpm.length; i++) {
      writer.store(Records.minutes("bed", at(firstNight + i + 1, "05:00"), 120, ratesBpm[i]));
      reviewAt(at(firstNight + i + 1, "07:05"));
    }
  }

  void reviewAt(Instant time) throws IOException {
    now = time;
    writer.review();
  }

  List<BedReport> reports(int night) throws IOException {
    return reader.reports(
        HistoryReader.Beds.ALL,
        ReportPeriod.ofNights(reader.settings().clock(), FIRST_NIGHT.plusDays(night), 1, now));
  }

  BedReport report(int night) throws IOException {
    return reports(night).get(0);
  }

  /** What waits to be written to the topic of advisories. */
  List<Advisory> told() throws IOException {
    var codec = new JsonCodec<>(Advisory.class);
    var told = new ArrayList<Advisory>();
    for (String json :
        texts("SELECT record_json FROM outbox WHERE topic = 'ADVISORIES' ORDER BY position")) {
      told.add(codec.decode(json.getBytes(StandardCharsets.UTF_8)));
    }
    return told;
  }

  List<String> texts(String query) throws IOException {
    return database.read(sql -> sql.texts(query));
  }
}
