package io.wisense.nights;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.care.MinuteSummary;
import java.time.Instant;

/**
 * What reports need of a {@link MinuteSummary}.
 *
 * @param rateBpm the median; means nothing where {@code rateS} is 0
 * @param muted alert types, separated by commas
 */
@Internal
public record Minute(
    Instant time,
    int monitoredS,
    int presentS,
    int absentS,
    int rateS,
    double rateBpm,
    int exits,
    int rateLowBpm,
    int rateHighBpm,
    String muted) {
  public static final int LENGTH_S = 60;

  public static Minute of(MinuteSummary summary) {
    Double rateBpm = summary.getMedianRateBpm();
    return new Minute(
        summary.getTime(),
        summary.getMonitoredS(),
        summary.getPresentS(),
        summary.getAbsentS(),
        rateBpm == null ? 0 : summary.getRateS(),
        requireNonNullElse(rateBpm, 0.0),
        summary.getExits(),
        summary.getRateLowBpm(),
        summary.getRateHighBpm(),
        String.join(",", summary.getMuted()));
  }

  public Span span() {
    return new Span(time, time.plusSeconds(LENGTH_S));
  }

  boolean isJustBefore(Minute other) {
    return other.time.toEpochMilli() - time.toEpochMilli() == 1000L * LENGTH_S;
  }
}
