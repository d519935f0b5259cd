package io.wisense.reports;

import io.wisense.Internal;
import io.wisense.nights.BedReport;
import io.wisense.wardview.Words;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A {@link BedReport} as a line of a table, short enough for a terminal. */
@Internal
public record ReportLine(
    String device,
    @Nullable String night,
    @Nullable String occupant,
    @Nullable Double rateBpm,
    @Nullable Double baseline,
    String present,
    String unmonitored,
    int exits,
    int pauses,
    String toKnow) {
  public static ReportLine of(BedReport report) {
    return new ReportLine(
        report.device(),
        report.period().capture() ? "capture" : Objects.toString(report.period().night(), null),
        report.occupant(),
        report.totals().medianRateBpm(),
        report.baselineBpm(),
        Words.length((double) report.totals().presentS()),
        Words.length((double) report.unmonitoredS()),
        report.totals().exits(),
        report.pauses().size(),
        Remark.on(report).stream().map(Remark::words).collect(Collectors.joining("; ")));
  }
}
