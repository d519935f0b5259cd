package io.wisense.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.history.database.DatabaseAddress;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.testing.Records;
import io.wisense.testing.ScratchPostgresql;
import java.io.IOException;
import java.sql.SQLException;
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
