package io.wisense.nights;

import io.wisense.Internal;
import io.wisense.schemas.AlertType;
import io.wisense.staff.Verdict;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts of some alerts, by which staff can judge how far to trust them. */
@Internal
public record AlertTally(List<AlertEpisode> alerts) {
  public static AlertTally of(Collection<BedReport> reports) {
    // An alert that lasts into the next night is one alert.
    Map<String, AlertEpisode> byId = new LinkedHashMap<>();
    reports.forEach(report -> report.alerts().forEach(alert -> byId.put(alert.id(), alert)));
    return new AlertTally(List.copyOf(byId.values()));
  }

  public int stops() {
    return count(alert -> alert.type().equals(AlertType.BREATHING_STOPPED.name()));
  }

  /** Those about somebody who is not seen, or not back. */
  public int unseen() {
    return count(
        alert -> alert.isAboutPerson() && alert.type().equals(AlertType.SIGNAL_POOR.name()));
  }

  public int highRates() {
    return count(alert -> alert.type().equals(AlertType.RATE_HIGH.name()));
  }

  public int lowRates() {
    return count(alert -> alert.type().equals(AlertType.RATE_LOW.name()));
  }

  public int aboutPerson() {
    return count(AlertEpisode::isAboutPerson);
  }

  public int aboutSensor() {
    return alerts.size() - aboutPerson();
  }

  /** Of those about a person. */
  public int found(Verdict verdict) {
    return count(
        alert ->
            alert.isAboutPerson()
                && alert.judged() != null
                && verdict.name().equals(alert.judged().verdict()));
  }

  /** How long those about a person waited for their acknowledgement, shortest first. */
  public List<Long> waitsS() {
    return alerts.stream()
        .filter(AlertEpisode::isAboutPerson)
        .flatMap(
            alert ->
                Stream.ofNullable(alert.acknowledged())
                    .map(
                        answer ->
                            Math.max(0, answer.timeMs() - alert.raised().toEpochMilli()) / 1000))
        .sorted()
        .toList();
  }

  public @Nullable Long medianWaitS() {
    List<Long> waitsS = waitsS();
    return waitsS.isEmpty()
        ? null
        : (waitsS.get((waitsS.size() - 1) / 2) + waitsS.get(waitsS.size() / 2)) / 2;
  }

  private int count(Predicate<AlertEpisode> kind) {
    return (int) alerts.stream().filter(kind).count();
  }
}
