package io.wisense.nights;

import io.wisense.Internal;
import io.wisense.staff.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link BedReport} as {@code report} prints it. docs/history.md explains the fields. */
@Internal
public record ReportRow(
    String device,
    @Nullable String night,
    Instant from,
    Instant to,
    @Nullable String ward,
    @Nullable String occupant,
    double presentMin,
    double unmonitoredMin,
    double coveragePercent,
    @Nullable Double medianRateBpm,
    @Nullable Double baselineBpm,
    int pauses,
    double longestPauseS,
    int exits,
    int alerts,
    int unacknowledged,
    int mutedMin,
    List<String> advisories,
    boolean capture,
    double erasedMin,
    int stops,
    int notSeen,
    int rateHigh,
    int rateLow,
    int sensorAlerts,
    int foundReal,
    int foundFalse,
    int foundUnsure,
    @Nullable Long medianAcknowledgeS) {

  public static ReportRow of(BedReport report) {
    ReportPeriod period = report.period();
    MinuteTotals totals = report.totals();
    var tally = new AlertTally(report.alerts());
    return new ReportRow(
        report.device(),
        Objects.toString(period.night(), null),
        period.elapsed().from(),
        period.elapsed().to(),
        report.ward(),
        report.occupant(),
        tenths(totals.presentS() / 60.0),
        Math.ceil(report.unmonitoredS() / 6.0) / 10,
        tenths(report.coveragePercent()),
        totals.medianRateBpm(),
        report.baselineBpm(),
        report.pauses().size(),
        tenths(report.longestPauseS()),
        totals.exits(),
        report.alerts().size(),
        report.unacknowledged(),
        totals.mutedMin(),
        report.advisories().stream().map(episode -> episode.raised().getType()).distinct().toList(),
        period.capture(),
        tenths(report.erasedS() / 60.0),
        tally.stops(),
        tally.unseen(),
        tally.highRates(),
        tally.lowRates(),
        tally.aboutSensor(),
        tally.found(Verdict.REAL),
        tally.found(Verdict.FALSE),
        tally.found(Verdict.UNSURE),
        tally.medianWaitS());
  }

  private static double tenths(double value) {
    return Math.round(10 * value) / 10.0;
  }
}
