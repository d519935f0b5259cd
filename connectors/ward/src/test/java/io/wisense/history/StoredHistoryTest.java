package io.wisense.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.history.database.DatabaseAddress;
import io.wisense.nights.ReportRow;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Pause;
import io.wisense.staff.ActionKind;
import io.wisense.testing.Fixtures;
import io.wisense.testing.Promises;
import io.wisense.testing.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every version's history opens whole in this build. */
class StoredHistoryTest extends HistoryFixture {
  private static final Fixtures FIXTURES = new Fixtures("connectors/ward");
  private static final String FILE = "history.db";
  private static final String TABLES = "SELECT sql FROM sqlite_master ORDER BY name";

  @TempDir private Path folder;

  @Override
  DatabaseAddress address() {
    return DatabaseAddress.ofFile(folder.resolve(FILE));
  }

  @Test
  void historyKeepsItsSettingsNightsAndOpenAdvisoryAndHasThisBuildsTables() throws IOException {
    if (Fixtures.renewing()) {
      renew();
    }
    List<String> tables = texts(TABLES);
    assertThat(FIXTURES.versions()).isNotEmpty();
    for (Path version : FIXTURES.versions()) {
      Files.copy(version.resolve(FILE), folder.resolve(FILE), StandardCopyOption.REPLACE_EXISTING);
      assertThat(writer.prepare(Map.of())).containsEntry("keep-days", "365");
      sleep(6, 15);

      assertThat(texts(TABLES)).isEqualTo(tables);
      assertThat(ReportRow.of(report(5)))
          .isEqualTo(
              new ReportRow(
                  "bed",
                  "2026-10-22",
                  at(5, "22:00"),
                  at(6, "07:00"),
                  "East",
                  "Label of one",
                  121,
                  419,
                  22.4,
                  20.0,
                  15.0,
                  1,
                  21.5,
                  0,
                  1,
                  0,
                  0,
                  List.of("BASELINE_RISE"),
                  false,
                  0,
                  1,
                  0,
                  0,
                  0,
                  0,
                  0,
                  0,
                  0,
                  0L));
      assertThat(told())
          .extracting(Advisory::getId, Advisory::getReason)
          .containsExactly(
              tuple(told().get(0).getId(), null), tuple(told().get(0).getId(), "RECOVERED"));
    }
  }

  @Test
  void viewsKeepTheirColumns() throws IOException {
    Promises.assertKept(
        "views",
        texts(
            "SELECT view.name || '.' || part.name FROM sqlite_master view, pragma_table_info(view.name) part WHERE view.type = 'view'"));
  }

  private void renew() throws IOException {
    writer.prepare(Map.of("keep-days", "365"));
    MinuteSummary paused = Records.minute("bed", at(5, "23:00"), 20);
    paused.setPauses(List.of(new Pause(paused.getTime(), 21.5)));
    Alert alert =
        Records.alert("bed", paused.getTime(), AlertType.BREATHING_STOPPED, AlertStatus.RAISED);
    store(
        stay("one", at(0, "12:00"), null),
        new Bed("bed", "East"),
        paused,
        alert,
        ActionKind.ACKNOWLEDGE
            .by("nurse", "bed", alert.getTime())
            .setAlertId(alert.getId())
            .build());
    sleep(0, 15, 15, 15, 15, 15, 20);
    Files.copy(folder.resolve(FILE), FIXTURES.currentWithout(FILE).resolve(FILE));
  }
}
