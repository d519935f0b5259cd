package io.wisense.printing;

import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.UserText;
import io.wisense.tracker.Occupancy;
import io.wisense.wardview.BedView;
import io.wisense.wardview.WardAlert;
import io.wisense.wardview.WardView;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The newest result and the open alerts of each device, laid out to fit a window. */
final class WardTable {
  private static final Duration STALE_AFTER = Duration.ofSeconds(12);
  private static final Duration DRILL_SHOWN = Duration.ofMinutes(2);
  private static final int NARROWEST_NAME = 12;
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss").withZone(ZoneId.systemDefault());
  private static final List<String> DROPPED_FIRST =
      List.of("window_s", "ssnr_db", "time", "second_rate_bpm", "confidence", "offset_s", "truth");

  private static final List<AlertType> URGENCY =
      List.of(
          AlertType.BREATHING_STOPPED,
          AlertType.RATE_HIGH,
          AlertType.RATE_LOW,
          AlertType.DEVICE_OFFLINE,
          AlertType.SIGNAL_POOR);

  private final WardView ward = new WardView();
  private final @Nullable Truth truth;

  WardTable(@Nullable Truth truth) {
    this.truth = truth;
  }

  void add(Respiration result, Instant now) {
    ward.add(result, now);
  }

  void add(Alert alert) {
    ward.add(alert);
  }

  /** Devices with alerts come first, so that a short window never hides one for a quiet bed. */
  List<String> lines(TerminalSize window, Instant now) {
    Map<String, BedView> rows = ward.shown(now);
    rows.values().removeIf(row -> row.newest() == null && row.open().isEmpty());
    if (rows.isEmpty()) {
      return List.of(TerminalCells.clip("Waiting for the first result…", window.columns()));
    }
    boolean fits = rows.size() < window.rows();
    List<Map.Entry<String, BedView>> sorted =
        rows.entrySet().stream()
            .sorted(
                Map.Entry.<String, BedView>comparingByValue(
                        Comparator.comparingInt(WardTable::urgency))
                    .thenComparing(row -> UserText.sortKey(row.getKey())))
            .toList();
    int shown = fits ? sorted.size() : Math.max(0, window.rows() - 2);
    var lines =
        new ArrayList<>(
            layOut(
                sorted.stream()
                    .limit(shown)
                    .map(row -> cells(row.getKey(), row.getValue(), now))
                    .toList(),
                window));
    if (!fits) {
      long alerting =
          sorted.stream().skip(shown).filter(row -> !row.getValue().open().isEmpty()).count();
      lines.add("and %s more, %s with alerts".formatted(sorted.size() - shown, alerting));
    }
    return lines.stream().map(line -> TerminalCells.clip(line, window.columns())).toList();
  }

  private List<String> layOut(List<Map<String, @Nullable Object>> shown, TerminalSize window) {
    var columns =
        new ArrayList<>(
            List.of("device", "state", "rate_bpm", "second_rate_bpm", "truth", "confidence"));
    columns.addAll(List.of("ssnr_db", "window_s", "time", "offset_s", "alerts"));
    if (truth == null) {
      columns.remove("truth");
    }
    if (shown.stream().allMatch(cells -> cells.get("second_rate_bpm") == null)) {
      columns.remove("second_rate_bpm");
    }
    boolean files = shown.stream().anyMatch(cells -> cells.containsKey("offset_s"));
    columns.remove(files ? "time" : "offset_s");
    int nameWidth = Math.max(NARROWEST_NAME, window.columns() / 4);
    List<String> lines = aligned(shown, columns, nameWidth);
    for (String column : DROPPED_FIRST) {
      if (lines.stream().anyMatch(line -> TerminalCells.width(line) > window.columns())) {
        columns.remove(column);
        lines = aligned(shown, columns, nameWidth);
      }
    }
    return lines;
  }

  private static List<String> aligned(
      List<Map<String, @Nullable Object>> shown, List<String> columns, int nameWidth) {
    var table = new ArrayList<>(List.of(LineTable.headings(columns)));
    for (var cells : shown) {
      var row =
          new ArrayList<>(columns.stream().map(c -> TerminalCells.text(cells.get(c))).toList());
      row.set(0, TerminalCells.shorten(row.get(0), nameWidth));
      table.add(row);
    }
    return TerminalCells.align(table);
  }

  private Map<String, @Nullable Object> cells(String device, BedView row, Instant now) {
    var cells = new HashMap<String, @Nullable Object>();
    Respiration result = row.newest();
    if (result != null) {
      boolean live = result.getOffsetS() == null && result.getState() != State.OFFLINE;
      if (live && row.arrived().plus(STALE_AFTER).isBefore(now)) {
        cells.put("state", "(no news)");
      } else {
        cells.putAll(PrintedJson.fields(result));
        if (Occupancy.ABSENT.name().equals(result.getOccupancy())
            && result.getState() != State.POOR_SIGNAL) {
          cells.put("state", "Empty");
        }
        if (result.getUnassigned()) {
          cells.put("state", "(in no bed)");
        }
        cells.put("truth", truth == null ? null : truth.at(result));
      }
      cells.put("time", CLOCK.format(result.getTime()));
    }
    cells.put("device", device);
    cells.put(
        "alerts",
        Stream.concat(
                row.open().stream(),
                row.ended().stream().filter(alert -> isFreshDrill(alert.raised(), now)))
            .map(WardAlert::raised)
            .map(WardTable::label)
            .collect(Collectors.joining(" ")));
    return cells;
  }

  /** A drill ends at once, and a terminal does not know when it is acknowledged. */
  private static boolean isFreshDrill(Alert alert, Instant now) {
    return Alerts.isDrill(alert) && alert.getTime().plus(DRILL_SHOWN).isAfter(now);
  }

  /** An alert's type, or its cause where that is the more telling. */
  private static String label(Alert alert) {
    if (Alerts.isDrill(alert)) {
      return "! DRILL";
    }
    boolean byCause = alert.getType() == AlertType.SIGNAL_POOR && alert.getCause() != null;
    return "! "
        + (byCause ? alert.getCause() : alert.getType())
        + (alert.getBed() == null ? "" : " (" + alert.getDevice() + ")");
  }

  private static int urgency(BedView bed) {
    return bed.open().stream()
        .map(WardAlert::raised)
        .mapToInt(
            alert ->
                Alerts.rank(alert.getPriority()) * URGENCY.size()
                    + URGENCY.indexOf(alert.getType()))
        .min()
        .orElse(Integer.MAX_VALUE);
  }
}
