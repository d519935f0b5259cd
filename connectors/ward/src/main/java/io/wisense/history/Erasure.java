package io.wisense.history;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.history.database.Sql;
import io.wisense.history.evidence.EvidenceTable;
import io.wisense.nights.Minute;
import io.wisense.nights.Span;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import io.wisense.staff.Stays;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Erases a person's data from the history, for good. */
@Internal
public final class Erasure {
  private final Sql sql;
  private final Instant now;

  /** What was erased of one bed. */
  @Internal
  public record Erased(
      String device,
      Instant from,
      Instant to,
      int stays,
      int minutes,
      int alerts,
      int advisories,
      int actions) {}

  private Erasure(Sql sql, Instant now) {
    this.sql = sql;
    this.now = now;
  }

  /** What to erase. */
  @Internal
  public interface Order extends HistoryDatabase.Work<List<Erased>> {
    /** Returns what {@link #carryOut} would erase. */
    default List<Erased> preview(HistoryDatabase database) throws IOException {
      return database.rehearse(this);
    }

    default List<Erased> carryOut(HistoryDatabase database) throws IOException {
      List<Erased> erased = database.write(this);
      database.scrub();
      return erased;
    }
  }

  /** The chosen stays, those that moves link them to, and all that their beds showed meanwhile. */
  public static Order ofStays(Predicate<Stay> chosen, String user, Instant now) {
    return sql -> {
      List<Stay> all = StayTable.all(sql);
      Set<Stay> linked =
          all.stream()
              .map(stay -> Stays.withEarlierBeds(stay, all))
              .filter(chain -> chain.stream().anyMatch(chosen))
              .flatMap(List::stream)
              .collect(Collectors.toSet());
      var erased = new ArrayList<Erased>();
      for (Stay stay : all.stream().filter(linked::contains).toList()) {
        var span = new Span(stay.getAdmitted(), requireNonNullElse(stay.getDischarged(), now));
        erased.add(new Erasure(sql, now).erase(stay.getDevice(), span, List.of(stay), user));
      }
      return erased;
    };
  }

  /**
   * A bed's data in a span, with the stays that lie within. It erases nothing if the bed is not
   * known.
   */
  public static Order ofBed(String device, Span span, String user, Instant now) {
    return sql -> {
      List<Stay> stays = StayTable.byDevice(sql).getOrDefault(device, List.of());
      if (stays.isEmpty() && StoredSeries.of(sql, device).isEmpty()) {
        return List.of();
      }
      List<Stay> whole =
          stays.stream().filter(stay -> Span.of(stay).within(span).equals(Span.of(stay))).toList();
      return List.of(new Erasure(sql, now).erase(device, span, whole, user));
    };
  }

  /** Does here what an erasure has done in another database, as the topic of actions tells. */
  static void follow(Sql sql, StaffAction erasure) throws SQLException {
    if (erasure.getSince() != null && erasure.getUntil() != null) {
      var span = new Span(erasure.getSince(), erasure.getUntil());
      var here = new Erasure(sql, erasure.getTime());
      here.eraseActions(erasure.getDevice(), span, span);
      if (erasure.getStayId() != null) {
        here.eraseStay(erasure.getStayId());
      }
      here.eraseSeries(erasure.getDevice(), span, span, 0, 0);
    }
  }

  /** Release 0.2.0 kept its erasures to itself. */
  static void tellOfEarlier(Sql sql, Instant now) throws SQLException {
    for (StaffAction erasure :
        sql.query(
            "UPDATE erased_spans SET told = 1 WHERE told = 0 AND origin_ms = 0 RETURNING *",
            row ->
                ActionKind.ERASE
                    .by("an earlier release", row.getString("device"), now)
                    .setSince(Sql.time(row, "from_ms"))
                    .setUntil(Sql.time(row, "to_ms"))
                    .build())) {
      ActionTable.put(sql, erasure);
      Outbox.add(sql, erasure);
    }
  }

  /** What has been erased of each live bed. */
  static Map<String, List<Span>> spans(Sql sql) throws SQLException {
    return sql
        .query(
            "SELECT * FROM erased_spans WHERE origin_ms = 0 ORDER BY from_ms",
            row ->
                Map.entry(
                    row.getString("device"),
                    new Span(Sql.time(row, "from_ms"), Sql.time(row, "to_ms"))))
        .stream()
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
  }

  /**
   * Takes a note off its topic. An acknowledgement stays there, or its alert would need another.
   */
  static void withdraw(Sql sql, StaffAction action) throws SQLException {
    if (ActionKind.NOTE.is(action)) {
      Outbox.addTombstone(sql, Outbox.Destination.ACTIONS, action.getId());
    }
  }

  private Erased erase(String device, Span asked, List<Stay> stays, String user)
      throws SQLException {
    Span past = asked.within(new Span(asked.from(), now));
    Span acted = stays.isEmpty() ? past : untilDischargeWasLogged(device, past);
    int actions =
        eraseActions(device, acted, stays.isEmpty() ? past : withAftermath(device, past, acted));
    for (Stay stay : stays) {
      actions += eraseStay(stay.getId());
    }
    // Kafka drops a tombstone after a day, so a database that is restored later learns of each stay
    // from these.
    for (String stayId : stays.isEmpty() ? List.of("") : stays.stream().map(Stay::getId).toList()) {
      StaffAction erasure =
          ActionKind.ERASE
              .by(user, device, now)
              .setSince(past.from())
              .setUntil(past.to())
              .setStayId(stayId.isEmpty() ? null : stayId)
              .build();
      ActionTable.put(sql, erasure);
      Outbox.add(sql, erasure);
    }
    return eraseSeries(device, asked, past, stays.size(), actions);
  }

  /** Returns how many actions went with it. */
  private int eraseStay(String id) throws SQLException {
    int actions =
        forget(
            sql.query(
                "DELETE FROM actions WHERE stay_id = ? AND kind <> 'ERASE' RETURNING *",
                ActionTable::read,
                id));
    StayTable.delete(sql, id);
    ban(id);
    Outbox.addTombstone(sql, Outbox.Destination.STAYS, id);
    return actions;
  }

  private Erased eraseSeries(String device, Span asked, Span past, int stays, int actions)
      throws SQLException {
    bar(device, StoredSeries.LIVE, past);
    StayTable.judgeAgainFrom(sql, device, past.from());
    int minutes = 0;
    int alerts = 0;
    int advisories = 0;
    for (StoredSeries series : StoredSeries.of(sql, device)) {
      // A capture that was read faster than it was made ends in the future. It goes as a whole.
      if (!series.isLive() && !series.span().overlaps(asked)) {
        continue;
      }
      Span span = series.isLive() ? past : new Span(Instant.EPOCH, Span.FOREVER);
      if (!series.isLive()) {
        bar(device, series.originMs(), span);
      }
      // A minute that only reaches into the span is the person's too.
      var reached = new Span(span.from().minusSeconds(Minute.LENGTH_S).plusMillis(1), span.to());
      minutes += MinuteTable.delete(sql, series.id(), reached);
      alerts += eraseEpisodes("alerts", series, span);
      EvidenceTable.dropOrphans(sql, series.id());
      EvidenceTable.eraseSeconds(sql, series.id(), span);
      clearOwnAdvisories(series, span);
      advisories += eraseEpisodes("advisories", series, span);
      forgetIfEmpty(series);
    }
    return new Erased(device, past.from(), past.to(), stays, minutes, alerts, advisories, actions);
  }

  /** Staff write of somebody who has just left, until the next comes. */
  private Span withAftermath(String device, Span stay, Span acted) throws SQLException {
    long nextMs =
        sql.number(
            "SELECT MIN(admitted_ms) FROM stays WHERE device = ? AND admitted_ms >= ?",
            device,
            stay.to());
    return new Span(stay.from(), acted.to().plus(Stays.AFTERMATH))
        .within(new Span(stay.from(), nextMs == 0 ? Span.FOREVER : Instant.ofEpochMilli(nextMs)));
  }

  /** A discharge can be dated back, and the notes until it was entered are still the person's. */
  private Span untilDischargeWasLogged(String device, Span stay) throws SQLException {
    String statement =
        """
   SELECT MIN(time_ms) FROM actions WHERE device = ? AND kind = 'DISCHARGE' AND time_ms >= ?
     AND NOT EXISTS (SELECT 1 FROM stays WHERE device = actions.device AND admitted_ms >= ? AND admitted_ms <= time_ms)
   """;
    long loggedMs = sql.number(statement, device, stay.to(), stay.to());
    return loggedMs == 0 ? stay : new Span(stay.from(), Instant.ofEpochMilli(loggedMs + 1));
  }

  private void bar(String device, long originMs, Span span) throws SQLException {
    sql.update(
        "INSERT INTO erased_spans VALUES (?, ?, ?, ?, 1)",
        device,
        originMs,
        span.from(),
        span.to());
  }

  /** Otherwise they would stay on the ward page. */
  private void clearOwnAdvisories(StoredSeries series, Span span) throws SQLException {
    var own = new OwnAdvisories(sql, series, now);
    for (Advisory open : own.open()) {
      if (span.contains(open.getTime())) {
        own.clear(open, now, "DISCHARGED");
      }
    }
  }

  private int eraseEpisodes(String table, StoredSeries series, Span span) throws SQLException {
    List<String> ids =
        sql.texts(
            "DELETE FROM "
                + table
                + " WHERE series_id = ? AND raised_ms >= ? AND raised_ms < ? RETURNING id",
            series.id(),
            span.from(),
            span.to());
    for (String id : ids) {
      ban(id);
    }
    return ids.size();
  }

  private int eraseActions(String device, Span ofAll, Span ofNotes) throws SQLException {
    return forget(
        sql.query(
            """
      DELETE FROM actions WHERE device = ? AND time_ms >= ? AND kind <> 'ERASE'
      AND (time_ms < ? OR (kind IN ('NOTE', 'WITHDRAW_NOTE') AND time_ms < ?)) RETURNING *
      """,
            ActionTable::read,
            device,
            ofAll.from(),
            ofAll.to(),
            ofNotes.to()));
  }

  private int forget(List<StaffAction> actions) throws SQLException {
    for (StaffAction action : actions) {
      withdraw(sql, action);
      ban(action.getId());
    }
    return actions.size();
  }

  private void forgetIfEmpty(StoredSeries series) throws SQLException {
    String none = " AND NOT EXISTS (SELECT 1 FROM %s WHERE series_id = series.id)";
    sql.update(
        "DELETE FROM series WHERE id = ?"
            + Stream.of("minutes", "pauses", "alerts", "advisories")
                .map(none::formatted)
                .collect(Collectors.joining()),
        series.id());
  }

  private void ban(String id) throws SQLException {
    sql.update("INSERT INTO erased_ids VALUES (?) ON CONFLICT (id) DO NOTHING", id);
  }
}
