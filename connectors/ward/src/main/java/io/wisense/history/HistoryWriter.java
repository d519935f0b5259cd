package io.wisense.history;

import io.wisense.Internal;
import io.wisense.history.database.DatabaseException;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.history.database.Sql;
import io.wisense.nights.HistorySettings;
import io.wisense.schemas.care.Stay;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Consumer;

/** Writes to the history: records, the judgement of the nights, and the deleting of old data. */
@Internal
public final class HistoryWriter {
  private final HistoryDatabase database;
  private final InstantSource clock;
  private final Consumer<String> log;

  /** {@code log} hears of every record that is not stored. */
  public HistoryWriter(HistoryDatabase database, InstantSource clock, Consumer<String> log) {
    this.database = database;
    this.clock = clock;
    this.log = log;
  }

  /**
   * Makes the tables if need be, changes the given settings, and returns all settings.
   *
   * @throws IllegalArgumentException if the given ones do not fit those that are stored
   */
  public SortedMap<String, String> prepare(Map<String, String> settings) throws IOException {
    database.migrate();
    return database.write(sql -> StoredSettings.change(sql, settings));
  }

  /** Stores minutes, alerts, advisories, stays, beds and actions. */
  public void store(List<?> records) throws IOException {
    try {
      int erased = database.write(sql -> BatchWriter.write(sql, records, clock.instant()));
      if (erased > 0) {
        log.accept(
            "Records that were not stored, because that time of their bed has been erased: "
                + erased);
      }
    } catch (DatabaseException e) {
      if (!e.isAboutAValue()) {
        throw e;
      }
      if (records.size() == 1) {
        log.accept(
            "NOT STORED: a "
                + records.get(0).getClass().getSimpleName()
                + " record with a value that no wisense writes. "
                + e.getMessage());
        return;
      }
      store(records.subList(0, records.size() / 2));
      store(records.subList(records.size() / 2, records.size()));
    }
  }

  /** Judges the nights that have ended or changed, and raises and clears advisories. */
  public void review() throws IOException {
    Instant now = clock.instant();
    database.write(
        sql -> {
          HistorySettings settings = StoredSettings.read(sql);
          Map<String, List<Stay>> stays = StayTable.byDevice(sql);
          var baselines = new BaselineReview(sql, settings, now);
          Map<String, StoredSeries> beds = new LinkedHashMap<>();
          liveBeds(sql).forEach(bed -> beds.put(bed.device(), bed));
          for (Stay stay : StayTable.all(sql)) {
            StoredSeries bed = beds.get(stay.getDevice());
            if (bed != null) {
              baselines.judge(bed, stay);
            }
          }
          for (StoredSeries bed : beds.values()) {
            List<Stay> own = stays.getOrDefault(bed.device(), List.of());
            baselines.review(bed, own);
            new NotBackReview(sql, settings, now).review(bed, own);
          }
          return settings;
        });
  }

  /** Deletes what is too old, and repeats old advisories. Once a day is enough. */
  void tidy() throws IOException {
    Instant now = clock.instant();
    Retention.apply(database, now);
    database.write(
        sql -> {
          Erasure.tellOfEarlier(sql, now);
          for (StoredSeries bed : liveBeds(sql)) {
            new OwnAdvisories(sql, bed, now).repeat();
          }
          return now;
        });
  }

  private static List<StoredSeries> liveBeds(Sql sql) throws SQLException {
    return StoredSeries.all(sql).stream().filter(StoredSeries::isLive).toList();
  }
}
