package io.wisense.history;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.history.database.Sql;
import io.wisense.nights.Minute;
import io.wisense.nights.Span;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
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

  /** Erases the chosen stays, and all that their beds showed meanwhile. */
  public static List<Erased> ofStays(
      HistoryDatabase database, Predicate<Stay> chosen, String user, Instant now)
      throws IOException {
    return scrubbed(
        database,
        sql -> {
          var erased = new ArrayList<Erased>();
          for (Stay stay : StayTable.all(sql).stream().filter(chosen).toList()) {
            var span = new Span(stay.getAdmitted(), requireNonNullElse(stay.getDischarged(), now));
            erased.add(new Erasure(sql, now).erase(stay.getDevice(), span, List.of(stay), user));
          }
          return erased;
        });
  }

  /**
   * Erases a bed's data in a span, with the stays that lie within. Empty if the bed is not known.
   */
  public static List<Erased> ofBed(
      HistoryDatabase database, String device, Span span, String user, Instant now)
      throws IOException {
    return scrubbed(
        database,
        sql -> {
          List<Stay> stays = StayTable.byDevice(sql).getOrDefault(device, List.of());
          if (stays.isEmpty() && StoredSeries.of(sql, device).isEmpty()) {
            return List.of();
          }
          List<Stay> whole =
              stays.stream()
                  .filter(stay -> Span.of(stay).within(span).equals(Span.of(stay)))
                  .toList();
          return List.of(new Erasure(sql, now).erase(device, span, whole, user));
        });
  }

  /**
   * Takes a note off its topic. An acknowledgement stays there, or its alert would need another.
   */
  static void withdraw(Sql sql, StaffAction action) throws SQLException {
    if (ActionKind.NOTE.is(action)) {
      Outbox.addTombstone(sql, Outbox.Destination.ACTIONS, action.getId());
    }
  }

  private static List<Erased> scrubbed(
      HistoryDatabase database, HistoryDatabase.Work<List<Erased>> work) throws IOException {
    List<Erased> erased = database.write(work);
    database.scrub();
    return erased;
  }

  private Erased erase(String device, Span asked, List<Stay> stays, String user)
      throws SQLException {
    Span past = asked.within(new Span(asked.from(), now));
    bar(device, StoredSeries.LIVE, past);
    int actions =
        eraseActions(device, stays.isEmpty() ? past : untilDischargeWasLogged(device, past));
    for (Stay stay : stays) {
      StayTable.delete(sql, stay.getId());
      ban(stay.getId());
      Outbox.addTombstone(sql, Outbox.Destination.STAYS, stay.getId());
    }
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
      clearOwnAdvisories(series, span);
      advisories += eraseEpisodes("advisories", series, span);
      forgetIfEmpty(series);
    }
    ActionTable.put(sql, ActionKind.ERASE.by(user, device, now).build());
    return new Erased(
        device, past.from(), past.to(), stays.size(), minutes, alerts, advisories, actions);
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
        "INSERT INTO erased_spans VALUES (?, ?, ?, ?)", device, originMs, span.from(), span.to());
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

  private int eraseActions(String device, Span span) throws SQLException {
    List<StaffAction> actions =
        sql.query(
            "DELETE FROM actions WHERE device = ? AND time_ms >= ? AND time_ms < ? AND kind <> 'ERASE' RETURNING *",
            ActionTable::read,
            device,
            span.from(),
            span.to());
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
