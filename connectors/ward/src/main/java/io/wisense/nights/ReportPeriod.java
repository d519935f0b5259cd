package io.wisense.nights;

import io.wisense.Internal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The time that a report is about: a night, a capture, or any span.
 *
 * @param night null unless it is one
 * @param elapsed the part of the span that is over and, where the bed changed hands, is one
 *     occupant's
 * @param zone null for a capture that has no times of day
 */
@Internal
public record ReportPeriod(
    @Nullable LocalDate night, Span span, Span elapsed, @Nullable ZoneId zone, boolean capture) {
  /** A minute's summary is written in the next, and takes some seconds to be stored. */
  private static final Duration STORING = Duration.ofSeconds(15);

  /** A capture without dates of its own is dated when it is read, or a little before. */
  private static final Duration UNDATED = Duration.ofMinutes(10);

  /** Some nights in a row, oldest first. */
  public static List<ReportPeriod> ofNights(
      NightClock clock, LocalDate last, int count, Instant now) {
    return last.minusDays(count - 1L)
        .datesUntil(last.plusDays(1))
        .map(
            night ->
                new ReportPeriod(
                    night, clock.span(night), elapsed(clock.span(night), now), clock.zone(), false))
        .toList();
  }

  public static ReportPeriod ofSpan(Span span, ZoneId zone, Instant now) {
    return new ReportPeriod(null, span, elapsed(span, now), zone, false);
  }

  /** A span that is known to be over and stored. */
  public static ReportPeriod ofStored(Span span, ZoneId zone) {
    return new ReportPeriod(null, span, span, zone, false);
  }

  public static ReportPeriod ofCapture(Span span, ZoneId zone, Instant read) {
    return new ReportPeriod(
        null, span, span, span.from().plus(UNDATED).isBefore(read) ? zone : null, true);
  }

  /** The same period, of which only a part is reported. */
  public ReportPeriod within(Span part) {
    return new ReportPeriod(night, span, elapsed.within(part), zone, capture);
  }

  private static Span elapsed(Span span, Instant now) {
    return span.within(new Span(span.from(), now.minus(STORING).truncatedTo(ChronoUnit.MINUTES)));
  }
}
