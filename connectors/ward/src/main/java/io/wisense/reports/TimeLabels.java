package io.wisense.reports;

import io.wisense.nights.ReportPeriod;
import io.wisense.nights.Span;
import io.wisense.wardview.Words;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times as the facility's clocks showed them or, in a capture without dates, since its start. */
record TimeLabels(ReportPeriod period) {
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
  private static final DateTimeFormatter EXACT =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ENGLISH);
  private static final DateTimeFormatter ZONE = DateTimeFormatter.ofPattern(" z", Locale.ENGLISH);
  private static final int MAX_TICKS = 10;
  private static final int[] TICK_STEPS_S = {
    60, 120, 300, 600, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400
  };

  static String day(LocalDate date) {
    return DAY.format(date);
  }

  /** With its day, if the period does not make that plain. */
  String at(Instant time) {
    ZoneId zone = period.zone();
    Span whole = period.span();
    if (zone == null) {
      long s = Duration.between(whole.from(), time).toSeconds();
      return String.format(Locale.ROOT, "%d:%02d:%02d", s / 3600, s / 60 % 60, s % 60);
    }
    boolean plain =
        whole.seconds() < 86_400 && !time.isBefore(whole.from()) && !time.isAfter(whole.to());
    return (plain ? "" : DAY.format(time.atZone(zone)) + " ")
        + CLOCK.format(time.atZone(zone))
        + whichOfTwo(time.atZone(zone));
  }

  /** The time of day to the second. */
  String exactly(Instant time) {
    ZoneId zone = period.zone();
    return zone == null
        ? at(time)
        : EXACT.format(time.atZone(zone)) + whichOfTwo(time.atZone(zone));
  }

  /** When the clocks go back, an hour comes twice. */
  private static String whichOfTwo(ZonedDateTime time) {
    return time.withEarlierOffsetAtOverlap().equals(time.withLaterOffsetAtOverlap())
        ? ""
        : ZONE.format(time);
  }

  String between(Span span) {
    return at(span.from()) + "–" + at(span.to());
  }

  String heading() {
    ZoneId zone = period.zone();
    Span whole = period.span();
    if (zone == null) {
      return "Capture of " + Words.length((double) whole.seconds()) + ", with times from its start";
    }
    LocalDate first = LocalDate.ofInstant(whole.from(), zone);
    return "%s%s %s, %s (%s)%s"
        .formatted(
            period.night() != null ? "Night of " : period.capture() ? "Capture of " : "",
            day(first),
            first.getYear(),
            between(whole),
            zone.getId(),
            period.elapsed().equals(whole) ? "" : ", reported for " + between(period.elapsed()));
  }

  /** Round times for an axis. */
  List<Instant> ticks() {
    Span whole = period.span();
    ZoneId zone = period.zone();
    long mostTicks = whole.seconds() < 86_400 ? MAX_TICKS : MAX_TICKS / 2;
    long stepS =
        Arrays.stream(TICK_STEPS_S)
            .filter(step -> whole.seconds() / step <= mostTicks)
            .findFirst()
            .orElse((int) (86_400 * (1 + whole.seconds() / 86_400 / mostTicks)));
    Instant zero =
        zone == null
            ? whole.from()
            : whole.from().atZone(zone).truncatedTo(ChronoUnit.DAYS).toInstant();
    return Stream.iterate(zero, tick -> !tick.isAfter(whole.to()), tick -> tick.plusSeconds(stepS))
        .filter(tick -> !tick.isBefore(whole.from()))
        .toList();
  }
}
