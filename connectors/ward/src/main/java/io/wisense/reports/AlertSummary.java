package io.wisense.reports;

import io.wisense.Internal;
import io.wisense.nights.AlertTally;
import io.wisense.nights.BedReport;
import io.wisense.schemas.UserText;
import io.wisense.staff.Verdict;
import io.wisense.wardview.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How many alerts some reports have, how staff have judged them, and how fast they came. */
@Internal
public final class AlertSummary {
  private static final int BEDS_NAMED = 5;

  private AlertSummary() {}

  /** Some sentences; none if there was no alert. */
  public static List<String> of(List<BedReport> reports) {
    List<BedReport> live = reports.stream().filter(report -> !report.period().capture()).toList();
    AlertTally tally = AlertTally.of(live);
    if (tally.alerts().isEmpty()) {
      return List.of();
    }
    long bedNights =
        live.stream()
            .map(report -> List.of(report.device(), report.period().span()))
            .distinct()
            .count();
    String unit = live.get(0).period().night() == null ? "bed" : "bed-night";
    IntFunction<String> each =
        count ->
            String.format(Locale.ROOT, "%d (%.2f a %s)", count, (double) count / bedNights, unit);
    List<String> lines = new ArrayList<>();
    lines.add(
        "In %s, alerts about a person: %s. About a sensor: %s."
            .formatted(
                Words.count(bedNights, unit),
                each.apply(tally.aboutPerson()),
                each.apply(tally.aboutSensor())));
    if (tally.aboutPerson() > 0) {
      lines.add(
          "Breathing stopped: %s. Not seen or not back: %s. Fast: %s. Slow: %s."
              .formatted(
                  each.apply(tally.stops()),
                  each.apply(tally.unseen()),
                  each.apply(tally.highRates()),
                  each.apply(tally.lowRates())));
      lines.add(verdicts(tally) + judges(tally));
      lines.add(waits(tally));
    }
    mostAlerts(live).ifPresent(lines::add);
    return lines;
  }

  private static String verdicts(AlertTally tally) {
    int real = tally.found(Verdict.REAL);
    int unreal = tally.found(Verdict.FALSE);
    int judged = real + unreal + tally.found(Verdict.UNSURE);
    return judged == 0
        ? "Staff have judged none of them."
        : "Staff judged %d of %d, and found %d%% of those false: %d real, %d false, %d unclear."
            .formatted(
                judged,
                tally.aboutPerson(),
                Math.round(100.0 * unreal / judged),
                real,
                unreal,
                judged - real - unreal);
  }

  private static String judges(AlertTally tally) {
    return tally.alerts().stream()
        .flatMap(alert -> Stream.ofNullable(alert.judged()))
        .map(judged -> UserText.printable(judged.user()))
        .distinct()
        .sorted()
        .collect(
            Collectors.collectingAndThen(
                Collectors.toList(),
                users -> users.size() == 1 ? " All were judged by " + users.get(0) + "." : ""));
  }

  private static String waits(AlertTally tally) {
    List<Long> waitsS = tally.waitsS();
    Long medianS = tally.medianWaitS();
    return medianS == null
        ? "None was acknowledged."
        : "%d of %d were acknowledged: half within %s, and all within %s."
            .formatted(
                waitsS.size(),
                tally.aboutPerson(),
                Words.length(Math.max(1.0, medianS)),
                Words.length(Math.max(1.0, waitsS.get(waitsS.size() - 1))));
  }

  private static Optional<String> mostAlerts(List<BedReport> reports) {
    Map<String, AlertTally> byBed =
        reports.stream()
            .collect(
                Collectors.groupingBy(
                    BedReport::device,
                    TreeMap::new,
                    Collectors.collectingAndThen(Collectors.toList(), AlertTally::of)));
    return Optional.of(
            byBed.entrySet().stream()
                .filter(bed -> !bed.getValue().alerts().isEmpty())
                .sorted(
                    Map.Entry.comparingByValue(
                        Comparator.comparingInt(AlertTally::aboutPerson)
                            .thenComparingInt(AlertTally::aboutSensor)
                            .reversed()))
                .limit(BEDS_NAMED)
                .map(
                    bed ->
                        "%s (%d about the person, %d about the sensor)"
                            .formatted(
                                UserText.printable(bed.getKey()),
                                bed.getValue().aboutPerson(),
                                bed.getValue().aboutSensor()))
                .collect(Collectors.joining(", ", "Most alerts: ", ".")))
        .filter(line -> byBed.size() > 1);
  }
}
