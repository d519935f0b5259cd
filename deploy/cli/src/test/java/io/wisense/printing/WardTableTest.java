package io.wisense.printing;

import static io.wisense.testing.Records.NIGHT;
import static io.wisense.testing.Records.alert;
import static io.wisense.testing.Records.breathing;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class WardTableTest {
  private static final TerminalSize WIDE = new TerminalSize(120, 40);

  private final WardTable table = new WardTable(null);

  @Test
  void shortWindowShowsAlertsFirstAndCountsTheRest() {
    for (int bed = 1; bed <= 500; bed++) {
      table.add(breathing("bed-" + bed, NIGHT, 14), NIGHT);
    }
    table.add(alert("bed-300", NIGHT, AlertType.SIGNAL_POOR, AlertStatus.RAISED));
    table.add(alert("bed-400", NIGHT, AlertType.BREATHING_STOPPED, AlertStatus.RAISED));
    List<String> lines = table.lines(new TerminalSize(79, 6), NIGHT);

    assertThat(lines.stream().map(line -> line.split(" ", -1)[0]))
        .containsExactly("DEVICE", "bed-400", "bed-300", "bed-1", "bed-2", "and");
    assertThat(lines.get(1)).endsWith("! BREATHING_STOPPED");
    assertThat(lines.get(5)).isEqualTo("and 496 more, 0 with alerts");
  }

  @Test
  void longWideNamesFitAndKeepTheirEnds() {
    table.add(breathing("病".repeat(60) + "-7", NIGHT, 14), NIGHT);

    for (int columns = 1; columns < 130; columns++) {
      for (String line : table.lines(new TerminalSize(columns, 10), NIGHT)) {
        assertThat(line.replace("病", "xx").length()).isLessThanOrEqualTo(columns);
      }
    }
    assertThat(table.lines(new TerminalSize(50, 10), NIGHT).get(1)).contains("…", "病-7", "14.0");
  }

  @Test
  void aReplayHasARowOfItsOwnAndCannotClearTheLiveAlert() {
    table.add(breathing("a", NIGHT, 30), NIGHT);
    table.add(alert("a", NIGHT, AlertType.RATE_HIGH, AlertStatus.RAISED));
    var replayed = breathing("a", NIGHT, 12);
    replayed.setOffsetS(40.0);
    table.add(replayed, NIGHT);
    var cleared = alert("a", NIGHT, AlertType.RATE_HIGH, AlertStatus.CLEARED);
    cleared.setOffsetS(40.0);
    table.add(cleared);
    List<String> lines = table.lines(WIDE, NIGHT);

    assertThat(lines.get(1)).contains("30.0", "! RATE_HIGH");
    assertThat(lines.get(2)).startsWith("a (replay)").contains("12.0");
  }

  @Test
  void oldRateIsNotShown() {
    table.add(breathing("a", NIGHT, 14.2), NIGHT);

    assertThat(table.lines(WIDE, NIGHT.plusSeconds(20)).get(1))
        .contains("(no news)")
        .doesNotContain("14.2");
  }

  @Test
  void clearedAlertLeavesNoTrace() {
    table.add(alert("a", NIGHT, AlertType.RATE_LOW, AlertStatus.RAISED));
    table.add(alert("a", NIGHT, AlertType.RATE_LOW, AlertStatus.CLEARED));

    assertThat(table.lines(WIDE, NIGHT)).containsExactly("Waiting for the first result…");
  }

  @Test
  void cursorRestsAboveTheTableUntilItIsClosed() {
    var screen = new StringWriter();
    var out = new PrintWriter(screen);
    var live = new LiveTable(new CommandStreams(out, out, () -> Optional.of(WIDE)), table);
    live.result(breathing("a", NIGHT, 14));
    live.repaint();
    assertThat(screen.toString()).endsWith("\033[2A\r");

    live.close();
    live.result(breathing("late", NIGHT, 14));
    live.repaint();
    assertThat(screen.toString()).endsWith("\033[J\n").doesNotContain("late");
  }
}
