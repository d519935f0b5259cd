package io.wisense.output;

import static io.wisense.RunningHistory.nightBegan;
import static io.wisense.output.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.CommandRun;
import io.wisense.RunningHistory;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.AlertStatus;
import io.wisense.testing.Records;
import io.wisense.testing.ScratchPostgresql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the topics into real databases, and out again through the commands. */
class HistoryTest extends BrokerFixture {
  @TempDir private Path folder;

  @Test
  void outageOfPostgresqlLosesNothingEvenIfTheHistoryIsRestartedInIt() throws Exception {
    try (var postgresql = new ScratchPostgresql()) {
      try (var history = new RunningHistory(job.kafka, postgresql.url())) {
        job.send(Records.minutes("bed", nightBegan(2), 10, 14));
        eventually(() -> assertThat(history.minutes()).isEqualTo(10));

        postgresql.takeAway();
        job.send(Records.minutes("bed", nightBegan(1), 20, 14));
        eventually(() -> assertThat(history.log).last().asString().contains("The history waits"));
        postgresql.bringBack();
        eventually(() -> assertThat(history.log).last().asString().contains("up to date again"));
        assertThat(history.minutes()).isEqualTo(30);

        postgresql.takeAway();
        job.send(Records.minutes("bed", nightBegan(0), 40, 14));
        eventually(() -> assertThat(history.log).last().asString().contains("The history waits"));
      }
      postgresql.bringBack();
      try (var history = new RunningHistory(job.kafka, postgresql.url())) {
        eventually(() -> assertThat(history.minutes()).isEqualTo(70));
      }
    }
  }

  @Test
  void databaseThatIsRestoredFromABackupCatchesUp() throws Exception {
    Path file = folder.resolve("history.db");
    job.send(Records.minutes("bed", nightBegan(1), 10, 14));
    storeUntil(file, 10);
    Path backup = Files.copy(file, folder.resolve("backup.db"));
    job.send(Records.minutes("bed", nightBegan(0), 20, 14));
    storeUntil(file, 30);

    assertThat(job.hasCommitted("-history")).isTrue();
    storeUntil(backup, 30);
  }

  @Test
  void stayGetsItsAdvisoryAndItsReportAndCanBeErased() throws Exception {
    String db = folder.resolve("history.db").toString();
    String label = "=Resident, \"one\"";
    job.succeed("admit", "bed", label, "--patient-id=p-1", "--from=" + nightBegan(6));
    assertThat(job.run("admit", "bed", "Another").err()).contains("bed is occupied");
    job.succeed("assign", "bed", "--ward=East");
    for (int earlier = 5; earlier >= 0; earlier--) {
      job.send(Records.minutes("bed", nightBegan(earlier), 120, earlier == 0 ? 19.6 : 15));
    }

    try (var history = new RunningHistory(job.kafka, db)) {
      eventually(
          () ->
              assertThat(advisories())
                  .extracting(Advisory::getType)
                  .containsExactly("BASELINE_RISE"));
      String night = "--night=" + LocalDate.ofInstant(nightBegan(0), ZoneOffset.UTC);
      assertThat(CommandRun.of("report", "--db", db, night, "--ward=East", "--format=jsonl").out())
          .contains(
              "\"median_rate_bpm\":19.6",
              "\"baseline_bpm\":15.0",
              "\"present_min\":120.0",
              "\"unmonitored_min\":420.0",
              "\"coverage_percent\":22.2")
          .hasLineCount(1);
      assertThat(CommandRun.of("report", "--db", db, "--nights=6", night, "--format=csv").out())
          .contains("\"'=Resident, \"\"one\"\"\"")
          .hasLineCount(7);
      assertThat(CommandRun.of("report", "--db", db, "--actions").out())
          .contains("ADMIT", "ASSIGN");

      assertThat(CommandRun.of("erase", "--db", db, "--patient-id=p-2").status()).isEqualTo(1);
      assertThat(CommandRun.of("erase", "--db", db, "--patient-id=p-1").status()).isZero();
      assertThat(history.minutes()).isZero();
      job.send(Records.minutes("other", nightBegan(0), 1, 14));
      eventually(() -> assertThat(job.succeed("stays")).doesNotContain("Resident"));
      assertThat(advisories())
          .last()
          .extracting(Advisory::getStatus)
          .isEqualTo(AlertStatus.CLEARED);
    }
  }

  private void storeUntil(Path file, int minutes) throws Exception {
    try (var history = new RunningHistory(job.kafka, file.toString())) {
      eventually(() -> assertThat(history.minutes()).isEqualTo(minutes));
    }
  }

  private List<Advisory> advisories() throws IOException {
    return job.read(job.kafka.topics().advisories(), Advisory.class);
  }
}
