package io.wisense.benchmarks;

import io.wisense.history.HistoryReader;
import io.wisense.history.HistoryWriter;
import io.wisense.history.database.DatabaseAddress;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.nights.BedReport;
import io.wisense.nights.HistorySettings;
import io.wisense.nights.NightClock;
import io.wisense.nights.ReportPeriod;
import io.wisense.reports.ReportHtml;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import io.wisense.testing.Records;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Timeout;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What the ward page waits for, with 500 beds and 30 days stored. Each iteration is one call, and
 * the first is in a Java that has just started. The database is filled on first use.
 */
@State(Scope.Benchmark)
@Fork(1)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 10)
@Timeout(time = 1, timeUnit = TimeUnit.HOURS)
public class HistoryBenchmark {
  private static final int BEDS = 500;
  private static final int DAYS = 30;
  private static final Instant START = Instant.parse("2026-11-01T12:00:00Z");
  private static final Instant END = START.plus(Duration.ofDays(DAYS));

  /** An SQLite file, or the URL of an empty PostgreSQL database. */
  @Param("target/history-benchmark.db")
  public String db;

  private final Random random = new Random();
  private HistoryWriter writer;
  private HistoryReader reader;
  private HistorySettings settings;
  private Instant nextMinute;

  @Setup
  public void open() throws IOException {
    var database = new HistoryDatabase(DatabaseAddress.parse(db, null));
    writer = new HistoryWriter(database, () -> END, System.err::println);
    reader = new HistoryReader(database);
    settings = HistorySettings.of(writer.prepare(Map.of("time-zone", "UTC")));
    if (reader.stays().isEmpty()) {
      fill(database);
    }
    nextMinute = reader.stored().orElseThrow().to();
  }

  @Benchmark
  public String bedsMonth() throws IOException {
    var bed = new HistoryReader.Beds(Set.of("bed-" + random.nextInt(BEDS)), null);
    return ReportHtml.month(read(bed, 0, DAYS, DAYS), settings.baseline(), BedReport::device);
  }

  @Benchmark
  public String wardsNight() throws IOException {
    return ReportHtml.handover(
        read(HistoryReader.Beds.ALL, random.nextInt(DAYS), 1, BEDS), BedReport::device);
  }

  /** What {@code history} does once a minute. */
  @Benchmark
  public void storeAMinuteOfAllBeds() throws IOException {
    writer.store(minuteOfAllBeds(nextMinute));
    writer.review();
    nextMinute = nextMinute.plusSeconds(60);
  }

  private List<BedReport> read(HistoryReader.Beds beds, int nightsAgo, int nights, int expected)
      throws IOException {
    NightClock clock = settings.clock();
    List<BedReport> reports =
        reader.reports(
            beds,
            ReportPeriod.ofNights(clock, clock.latestAt(END).minusDays(nightsAgo), nights, END));
    if (reports.stream().filter(report -> report.unmonitoredS() == 0).count() != expected) {
      throw new IllegalStateException(db + " was only partly filled; delete it");
    }
    return reports;
  }

  /** Writes one day, and copies it in the order in which minutes arrive: all beds side by side. */
  private void fill(HistoryDatabase database) throws IOException {
    for (int hour = 0; hour < 24; hour++) {
      Instant from = START.plus(Duration.ofHours(hour));
      writer.store(
          IntStream.range(0, 60)
              .boxed()
              .flatMap(i -> minuteOfAllBeds(from.plusSeconds(60L * i)).stream())
              .toList());
    }
    String copy =
        """
    INSERT INTO minutes SELECT series_id, time_ms + ?, seconds, monitored_s, present_s, absent_s,
      motion_s, rate_s, exits, rate_low_bpm, rate_high_bpm, median_rate_bpm, muted
    FROM minutes WHERE series_id IN (SELECT id FROM series) AND time_ms < ? ORDER BY time_ms, series_id
    """;
    for (int day = 1; day < DAYS; day++) {
      long laterMs = Duration.ofDays(day).toMillis();
      database.write(sql -> sql.update(copy, laterMs, START.plus(Duration.ofDays(1))));
    }
    for (int bed = 0; bed < BEDS; bed++) {
      writer.store(stayAndAlerts("bed-" + bed));
    }
    writer.store(minuteOfAllBeds(END));
    writer.review();
  }

  private List<MinuteSummary> minuteOfAllBeds(Instant time) {
    return IntStream.range(0, BEDS)
        .mapToObj(bed -> Records.minute("bed-" + bed, time, 12 + random.nextInt(60) / 10.0))
        .toList();
  }

  /** Three acknowledged alerts a day, as a ward monitor gave (J Hosp Med 7:628). */
  private static List<Object> stayAndAlerts(String bed) {
    var records = new ArrayList<Object>(List.of(new Stay(bed, bed, "Resident", null, START, null)));
    for (Instant time = START.plusSeconds(3600);
        time.isBefore(END);
        time = time.plus(Duration.ofHours(8))) {
      for (AlertStatus status : AlertStatus.values()) {
        Alert alert =
            Records.alert(
                bed, time.plusSeconds(60L * status.ordinal()), AlertType.RATE_HIGH, status);
        alert.setId(bed + time);
        records.add(alert);
      }
      records.add(ActionKind.ACKNOWLEDGE.by("nurse", bed, time).setAlertId(bed + time).build());
    }
    return records;
  }
}
