package io.wisense.nights;

import io.wisense.Internal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/**
 * When the nights are, by the clocks on the facility's walls. A night has the date on which it
 * begins, and is an hour shorter or longer when the clocks change in it.
 *
 * @param end the same as {@code start} for nights of a whole day
 */
@Internal
public record NightClock(ZoneId zone, LocalTime start, LocalTime end) {
  public Span span(LocalDate night) {
    LocalDate morning = end.isAfter(start) ? night : night.plusDays(1);
    return new Span(
        ZonedDateTime.of(night, start, zone).toInstant(),
        ZonedDateTime.of(morning, end, zone).toInstant());
  }

  /** The night that is under way at a time, or else the one before. */
  public LocalDate latestAt(Instant time) {
    LocalDate day = LocalDate.ofInstant(time, zone);
    return span(day).from().isAfter(time) ? day.minusDays(1) : day;
  }

  /** The night that is under way at a time, or else the next. */
  public LocalDate firstUnfinishedAt(Instant time) {
    LocalDate latest = latestAt(time);
    return span(latest).contains(time) ? latest : latest.plusDays(1);
  }
}
