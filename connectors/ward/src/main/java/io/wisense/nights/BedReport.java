package io.wisense.nights;

import io.wisense.Internal;
import io.wisense.schemas.Priority;
import io.wisense.schemas.care.Pause;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one bed in one period. Its lists are in the order of time.
 *
 * @param stays the one that it is about, if any
 * @param baselineBpm of the period's night; null unless the stay has enough nights before it
 * @param erased the parts of the period whose data was erased, which do not overlap
 */
@Internal
public record BedReport(
    String device,
    @Nullable String ward,
    ReportPeriod period,
    List<Stay> stays,
    @Nullable Double baselineBpm,
    List<Minute> minutes,
    MinuteTotals totals,
    List<Pause> pauses,
    List<AlertEpisode> alerts,
    List<AdvisoryEpisode> advisories,
    List<StaffAction> actions,
    List<Span> erased) {

  /** Turning over, or a visit, hides breathing for a few minutes. */
  private static final int NOTABLY_UNSEEN_S = 10 * 60;

  /** A guess at how long somebody may still lie there when staff have recorded the discharge. */
  private static final int LEAVING_S = 10 * 60;

  /** Time without a result counts, as does time without a usable signal. */
  public long unmonitoredS() {
    return Math.max(0, period.elapsed().seconds() - erasedS() - totals.monitoredS());
  }

  public long erasedS() {
    return erased.stream().mapToLong(Span::seconds).sum();
  }

  /** The share of time with a rate, of all the time in which the room was not known to be empty. */
  public double coveragePercent() {
    long possibleS = period.elapsed().seconds() - erasedS() - totals.absentS();
    return possibleS <= 0 ? 0 : Math.min(100, 100.0 * totals.rateS() / possibleS);
  }

  /** 0 if there was none. */
  public double longestPauseS() {
    return pauses.stream().mapToDouble(Pause::getLengthS).max().orElse(0);
  }

  /** Whether it has an alert, an erasure, or more breathing than somebody leaves behind. */
  public boolean isEventful() {
    return !alerts.isEmpty() || !erased.isEmpty() || totals.rateS() > LEAVING_S;
  }

  /** Null if nobody was admitted. */
  public @Nullable String occupant() {
    return stays.isEmpty() ? null : stays.get(0).getLabel();
  }

  /** How many alerts of high or medium priority nobody has acknowledged. A capture needs none. */
  public int unacknowledged() {
    return period.capture()
        ? 0
        : (int)
            alerts.stream()
                .filter(alert -> alert.priority() != Priority.LOW && alert.acknowledged() == null)
                .count();
  }

  /** The runs of minutes that were not monitored for most of their seconds, or have no summary. */
  public List<Span> gaps() {
    var gaps = new ArrayList<Span>();
    Instant watchedUntil = period.elapsed().from();
    for (Span watched :
        Stream.concat(runs(this::isMonitored).stream(), erased.stream())
            .sorted(Comparator.comparing(Span::from))
            .toList()) {
      gaps.add(new Span(watchedUntil, watched.from()));
      watchedUntil = Collections.max(List.of(watchedUntil, watched.to()));
    }
    gaps.add(new Span(watchedUntil, period.elapsed().to()));
    return gaps.stream().filter(gap -> gap.seconds() > 0).toList();
  }

  /** The runs of minutes in which the room was mostly empty. */
  public List<Span> absences() {
    return runs(BedReport::isAbsent);
  }

  /**
   * The long runs of minutes in which the sensor worked, and saw neither breathing nor an empty
   * room. In a short report, one of half its time is long.
   */
  public List<Span> unseen() {
    long longS = Math.min(NOTABLY_UNSEEN_S, period.elapsed().seconds() / 2);
    return runs(minute -> minute.rateS() == 0 && !isAbsent(minute) && isMonitored(minute)).stream()
        .filter(run -> run.seconds() > longS)
        .toList();
  }

  /** Joins neighbouring minutes of a kind. */
  public List<Span> runs(Predicate<Minute> kind) {
    var runs = new ArrayList<Span>();
    Minute first = null;
    for (int i = 0; i < minutes.size(); i++) {
      Minute minute = minutes.get(i);
      if (first == null && kind.test(minute)) {
        first = minute;
      }
      if (first != null
          && (i + 1 == minutes.size()
              || !minute.isJustBefore(minutes.get(i + 1))
              || !kind.test(minutes.get(i + 1)))) {
        runs.add(new Span(first.time(), minute.span().to()).within(period.elapsed()));
        first = null;
      }
    }
    return runs;
  }

  private boolean isMonitored(Minute minute) {
    return 2L * minute.monitoredS() > minute.span().within(period.elapsed()).seconds();
  }

  private static boolean isAbsent(Minute minute) {
    return 2 * minute.absentS() > Minute.LENGTH_S;
  }
}
