package io.wisense.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.history.database.DatabaseAddress;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.testing.Records;
import io.wisense.testing.ScratchPostgresql;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PostgresqlHistoryTest extends HistoryContract {
  private ScratchPostgresql postgresql;

  @Override
  DatabaseAddress address() throws SQLException {
    postgresql = new ScratchPostgresql();
    return DatabaseAddress.parse(postgresql.url(), null);
  }

  @AfterEach
  void drop() throws SQLException {
    if (postgresql != null) {
      postgresql.close();
    }
  }

  @Override
  String everything() throws IOException {
    database.write(sql -> sql.update("ANALYZE"));
    var all =
        new ArrayList<>(
            texts("SELECT CAST(pg_stats AS TEXT) FROM pg_stats WHERE schemaname = 'public'"));
    for (String table : texts("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")) {
      all.addAll(texts("SELECT CAST(whole AS TEXT) FROM " + table + " whole"));
    }
    return all.toString();
  }

  @Test
  void statisticsHoldNoNameEvenBeforeAnErasure() throws IOException {
    storeMarkedPerson();
    store(stay("two", at(2, "12:00"), null));
    database.write(sql -> sql.update("ANALYZE"));

    assertThat(
            texts(
                    "SELECT CAST(pg_stats AS TEXT) FROM pg_stats WHERE tablename IN ('stays', 'actions')")
                .toString())
        .contains("admitted_ms")
        .doesNotContain("Marker");
  }

  @Test
  void recordThatCanNeverBeStoredIsNamedAndHoldsUpNoOther() throws IOException {
    MinuteSummary absurd = Records.minute("bed", at(0, "23:01"), 14);
    absurd.setExits(Integer.MAX_VALUE);
    store(
        Records.minute("bed", at(0, "23:00"), 14),
        absurd,
        Records.minute("bed", at(0, "23:02"), 14));
    assertThat(texts("SELECT COUNT(*) FROM minutes")).containsExactly("2");
    assertThat(log).singleElement().asString().startsWith("NOT STORED: a MinuteSummary");
  }
}
