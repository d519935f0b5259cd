package io.wisense.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.encodings.Encoding;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.history.database.Sql;
import io.wisense.kafka.Encoders;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.JsonCodec;
import io.wisense.schemas.Topics;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.care.StaffAction;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Records for Kafka. They are stored with the change that they tell of, so a crash loses none. */
final class Outbox {
  private static final JsonCodec<Advisory> JSON = new JsonCodec<>(Advisory.class);
  private static final JsonCodec<StaffAction> ACTIONS = new JsonCodec<>(StaffAction.class);

  /** A topic's file is closed after a day. The rest is for a history that is stopped meanwhile. */
  private static final Duration NUDGED_FOR = Duration.ofDays(7);

  /** The key of a tombstone that erases nothing. */
  private static final String NOBODY = "nobody";

  private static final Map<String, String> IMPATIENT =
      Map.of("max.block.ms", "5000", "request.timeout.ms", "5000", "delivery.timeout.ms", "10000");

  /** A topic that the history writes to. The names are stored. */
  enum Destination {
    ADVISORIES,
    STAYS,
    ACTIONS;

    String topic(Topics topics) {
      return switch (this) {
        case ADVISORIES -> topics.advisories();
        case STAYS -> topics.stays();
        case ACTIONS -> topics.actions();
      };
    }
  }

  private record Entry(long position, Destination destination, String key, @Nullable String json) {}

  private Outbox() {}

  static void add(Sql sql, Advisory advisory) throws SQLException {
    add(
        sql,
        Destination.ADVISORIES,
        advisory.getDevice(),
        new String(JSON.encode(advisory), UTF_8));
  }

  static void add(Sql sql, StaffAction action) throws SQLException {
    add(sql, Destination.ACTIONS, action.getId(), new String(ACTIONS.encode(action), UTF_8));
  }

  /**
   * Kafka compacts no file that it still writes to, and begins the next only when a record comes.
   * So for some days after a tombstone, a quiet topic needs a record now and then.
   */
  static int nudge(Sql sql, Instant now) throws SQLException {
    if (Instant.ofEpochMilli(sql.number("SELECT withdrawn_ms FROM progress"))
        .plus(NUDGED_FOR)
        .isBefore(now)) {
      return 0;
    }
    add(sql, Destination.STAYS, NOBODY, null);
    add(sql, Destination.ACTIONS, NOBODY, null);
    return 2;
  }

  static void addTombstone(Sql sql, Destination destination, String key) throws SQLException {
    add(sql, destination, key, null);
  }

  /** Writes what waits, in order, and in the format of the job's output. */
  static void send(HistoryDatabase database, KafkaConnection kafka)
      throws IOException, InterruptedException {
    List<Entry> waiting =
        database.read(
            sql ->
                sql.query(
                    "SELECT * FROM outbox ORDER BY position",
                    row ->
                        new Entry(
                            row.getLong(1),
                            Destination.valueOf(row.getString(2)),
                            row.getString(3),
                            row.getString(4))));
    if (waiting.isEmpty()) {
      return;
    }
    Encoding ofJob =
        List.of(Encoding.values())
            .get(database.read(sql -> sql.number("SELECT json_output FROM progress")).intValue());
    Function<Advisory, byte[]> advisories = Encoders.like(ofJob, kafka, Advisory.class);
    SchemaTopic.publish(kafka, Advisory.getClassSchema(), StaffAction.getClassSchema());

    try (var producer = kafka.producer(IMPATIENT)) {
      for (Entry entry : waiting) {
        producer
            .send(
                new ProducerRecord<>(
                    entry.destination().topic(kafka.topics()),
                    entry.key(),
                    value(entry, advisories)))
            .get();
      }
    } catch (ExecutionException e) {
      throw kafka.explain(e);
    }
    database.write(
        sql -> {
          if (waiting.stream()
              .anyMatch(entry -> entry.json() == null && !entry.key().equals(NOBODY))) {
            sql.update("UPDATE progress SET withdrawn_ms = ?", Instant.now());
          }
          return sql.update(
              "DELETE FROM outbox WHERE position <= ?", waiting.get(waiting.size() - 1).position());
        });
  }

  private static byte @Nullable [] value(Entry entry, Function<Advisory, byte[]> advisories)
      throws IOException {
    if (entry.json() == null) {
      return null;
    }
    byte[] json = entry.json().getBytes(UTF_8);
    if (entry.destination() == Destination.ACTIONS) {
      return new WireCodec<>(StaffAction.class).encode(ACTIONS.decode(json));
    }
    return advisories.apply(JSON.decode(json));
  }

  private static void add(Sql sql, Destination destination, String key, @Nullable String json)
      throws SQLException {
    sql.update(
        "INSERT INTO outbox VALUES ((SELECT COALESCE(MAX(position), 0) + 1 FROM outbox), ?, ?, ?)",
        destination,
        key,
        json);
  }
}
