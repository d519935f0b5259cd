package io.wisense.nights;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.care.Stay;
import java.time.Instant;

/** The time from {@code from} up to, but without, {@code to}. */
@Internal
public record Span(Instant from, Instant to) {
  /** Later than any record, and still a number of milliseconds that a database holds. */
  public static final Instant FOREVER = Instant.parse("9999-01-01T00:00:00Z");

  public static final Span ALWAYS = new Span(Instant.EPOCH, FOREVER);

  public static Span of(Stay stay) {
    return new Span(stay.getAdmitted(), requireNonNullElse(stay.getDischarged(), FOREVER));
  }

  public boolean contains(Instant time) {
    return !time.isBefore(from) && time.isBefore(to);
  }

  public boolean overlaps(Span other) {
    return from.isBefore(other.to) && other.from.isBefore(to);
  }

  /** The part that lies in another span, which has no length if there is none. */
  public Span within(Span other) {
    Instant start = from.isAfter(other.from) ? from : other.from;
    Instant end = to.isBefore(other.to) ? to : other.to;
    return new Span(start, end.isBefore(start) ? start : end);
  }

  public long seconds() {
    return (to.toEpochMilli() - from.toEpochMilli()) / 1000;
  }
}
