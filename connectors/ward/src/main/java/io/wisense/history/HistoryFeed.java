package io.wisense.history;

import io.wisense.consumers.Start;
import io.wisense.consumers.TopicReader;
import io.wisense.consumers.TopicRoute;
import io.wisense.encodings.Encoding;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.history.database.Sql;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Topics;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Carries the topics into the database, and commits offsets only after the database has committed.
 *
 * <p>Offsets are marked with the database's id and its count of batches. A database that is new, or
 * was restored from a backup, does not know the mark and is given all that Kafka holds.
 */
final class HistoryFeed implements AutoCloseable {
  /** Large enough that a backlog is not slowed by commits, and still stored in under a second. */
  private static final int MAX_BATCH = 20_000;

  /** A ward's minutes all end in the same second or two. */
  private static final Duration GATHERING = Duration.ofSeconds(1);

  private final HistoryDatabase database;
  private final HistoryWriter writer;
  private final TopicReader reader;
  private final List<Object> batch = new ArrayList<>();
  private @Nullable Encoding ofJob;

  HistoryFeed(
      KafkaConnection kafka,
      String group,
      HistoryDatabase database,
      HistoryWriter writer,
      Consumer<String> log)
      throws IOException {
    this.database = database;
    this.writer = writer;
    Mark stored = database.read(Mark::read);
    reader = new TopicReader(kafka, group, routes(kafka.topics()), log);
    try {
      reader.resume(stored::includes);
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  /** Stores what arrives within about a second, and returns whether there was anything. */
  boolean storeNext() throws IOException {
    long untilNs = System.nanoTime() + GATHERING.toNanos();
    while (batch.size() < MAX_BATCH && untilNs - System.nanoTime() > 0) {
      reader.poll(Duration.ofNanos(Math.max(0, untilNs - System.nanoTime())));
    }
    return flush();
  }

  /** Stores what is left of a feed that has caught up. */
  void storeRest() throws IOException {
    reader.drain();
    flush();
  }

  boolean isCaughtUp() {
    return reader.isCaughtUp();
  }

  @Override
  public void close() {
    reader.close();
  }

  private boolean flush() throws IOException {
    if (batch.isEmpty()) {
      return false;
    }
    writer.store(batch);
    batch.clear();
    Integer encoding = ofJob == null ? null : List.of(Encoding.values()).indexOf(ofJob);
    reader.commit(
        database
            .write(
                sql -> {
                  sql.update(
                      "UPDATE progress SET batches = batches + 1, json_output = COALESCE(?, json_output)",
                      encoding);
                  return Mark.read(sql);
                })
            .text());
    return true;
  }

  private List<TopicRoute<?>> routes(Topics topics) {
    TopicRoute.Receiver<MinuteSummary> minutes =
        (minute, record) -> {
          ofJob = Encoding.of(record.value());
          batch.add(minute);
        };
    return List.of(
        new TopicRoute<>(topics.minutes(), MinuteSummary.class, Start.BEGINNING, minutes),
        new TopicRoute<>(
            topics.alerts(),
            Alert.class,
            Start.BEGINNING,
            (alert, record) ->
                batch.add(
                    new BatchWriter.Written(alert, Instant.ofEpochMilli(record.timestamp())))),
        TopicRoute.of(topics.advisories(), Advisory.class, Start.BEGINNING, batch::add),
        compacted(topics.stays(), Stay.class),
        compacted(topics.beds(), Bed.class),
        compacted(topics.actions(), StaffAction.class));
  }

  private <T extends SpecificRecord> TopicRoute<T> compacted(String topic, Class<T> type) {
    return TopicRoute.compacted(
        topic, type, batch::add, key -> batch.add(new BatchWriter.Tombstone(type, key)));
  }

  private record Mark(String databaseId, long batches) {
    static Mark read(Sql sql) throws SQLException {
      return sql.query(
              "SELECT database_id, batches FROM progress",
              row -> new Mark(row.getString(1), row.getLong(2)))
          .get(0);
    }

    String text() {
      return databaseId + ":" + batches;
    }

    /** Whether the database holds all that it held when it gave that mark. */
    boolean includes(String mark) {
      return mark.matches(Pattern.quote(databaseId) + ":\\d{1,18}")
          && Long.parseLong(mark.substring(databaseId.length() + 1)) <= batches;
    }
  }
}
