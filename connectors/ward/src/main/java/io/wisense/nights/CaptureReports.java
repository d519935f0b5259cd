package io.wisense.nights;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Pause;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Makes a report of each capture from the job's output, with no database. For one thread. */
@Internal
public final class CaptureReports {
  private final Map<String, Capture> byDevice = new TreeMap<>();

  /** Takes any record of the job, and keeps those that a report needs. */
  public void accept(Object record) {
    if (record instanceof MinuteSummary minute) {
      Capture capture = capture(minute.getDevice());
      capture.minutes.put(minute.getTime(), minute);
      minute.getPauses().forEach(pause -> capture.pauses.put(pause.getTime(), pause));
    } else if (record instanceof Alert alert) {
      capture(alert.getDevice())
          .alerts
          .merge(
              alert.getId(),
              episode(alert, alert.getTime()),
              (open, end) -> episode(alert, open.raised()));
    } else if (record instanceof Advisory advisory) {
      capture(advisory.getDevice())
          .advisories
          .merge(
              advisory.getId(),
              new AdvisoryEpisode(advisory, null),
              (open, end) -> new AdvisoryEpisode(open.raised(), advisory.getTime()));
    }
  }

  /** One for each capture that gave a result, by name. {@code read} is when reading began. */
  public List<BedReport> reports(ZoneId zone, Instant read) {
    return byDevice.entrySet().stream()
        .filter(named -> !named.getValue().minutes.isEmpty())
        .map(named -> named.getValue().report(named.getKey(), zone, read))
        .toList();
  }

  private Capture capture(String device) {
    return byDevice.computeIfAbsent(device, name -> new Capture());
  }

  private static AlertEpisode episode(Alert newest, Instant raised) {
    Instant cleared = newest.getStatus() == AlertStatus.CLEARED ? newest.getTime() : null;
    return new AlertEpisode(
        newest.getId(),
        newest.getType().name(),
        newest.getPriority(),
        newest.getCause(),
        null,
        raised,
        cleared,
        newest.getReason(),
        null,
        null);
  }

  private static final class Capture {
    final NavigableMap<Instant, MinuteSummary> minutes = new TreeMap<>();
    final Map<Instant, Pause> pauses = new TreeMap<>();
    final Map<String, AlertEpisode> alerts = new LinkedHashMap<>();
    final Map<String, AdvisoryEpisode> advisories = new LinkedHashMap<>();

    BedReport report(String device, ZoneId zone, Instant read) {
      MinuteSummary last = requireNonNull(minutes.lastEntry()).getValue();
      var span = new Span(minutes.firstKey(), last.getTime().plusSeconds(last.getSeconds()));
      List<Minute> all = minutes.values().stream().map(Minute::of).toList();
      return new BedReport(
          device,
          null,
          ReportPeriod.ofCapture(span, zone, read),
          List.of(),
          null,
          all,
          MinuteTotals.of(all),
          List.copyOf(pauses.values()),
          List.copyOf(alerts.values()),
          List.copyOf(advisories.values()),
          List.of(),
          List.of());
    }
  }
}
