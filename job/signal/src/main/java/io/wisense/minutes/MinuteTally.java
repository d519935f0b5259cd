package io.wisense.minutes;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.signal.Cause;
import io.wisense.tracker.Occupancy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Counts one device's results into summaries of a minute.
 *
 * <p>Savepoints hold this class as a Flink POJO, so its fields are public and keep their names.
 */
@Internal
public final class MinuteTally {
  private static final long MINUTE_MS = 60_000;
  private static final long SECOND_MS = 1000;
  private static final long LIVE = Long.MIN_VALUE;

  /**
   * A rate outlives a stopped chest by some seconds. The alert rules ignore it from here on too.
   */
  private static final double STILL_AFTER_S = 5;

  private static final Set<String> BLINDING =
      Set.of(Cause.INTERFERENCE.name(), Cause.BREATHING_NOT_SEEN.name());

  /** The time of a file's first packet, from which its minutes count. */
  public long originMs = LIVE;

  public long startMs;
  public long newestMs;
  public int seconds;

  /** How many of the seconds a summary has told of already. */
  public int toldS;

  public int monitoredS;
  public int presentS;
  public int absentS;
  public int motionS;
  public int exits;
  public int rateS;
  public float[] ratesBpm = new float[60];
  public int rateLowBpm;
  public int rateHighBpm;
  public List<String> muted = new ArrayList<>();
  public PauseLog pauses = new PauseLog();

  /** Whether the room's becoming empty would be somebody's exit, and not the end of a look in. */
  public boolean occupied;

  public boolean wasEverEmpty;

  /** Takes the next result, and returns the summary of a minute that it ends, if any. */
  public Optional<MinuteSummary> accept(Respiration result, Thresholds limits) {
    if (result.getState() == State.OFFLINE) {
      return untold(result.getDevice());
    }
    long timeMs = result.getTime().toEpochMilli();
    Double offsetS = result.getOffsetS();
    long newOriginMs = offsetS == null ? LIVE : timeMs - Math.round(offsetS * SECOND_MS);
    // A result is dated at the end of its second.
    long beganMs = timeMs - SECOND_MS;
    long minuteMs =
        beganMs - Math.floorMod(beganMs - (offsetS == null ? 0 : newOriginMs), MINUTE_MS);
    Optional<MinuteSummary> ended = Optional.empty();
    if (minuteMs != startMs || newOriginMs != originMs) {
      ended = untold(result.getDevice());
      begin(minuteMs, newOriginMs);
    } else if (timeMs <= newestMs || seconds == ratesBpm.length) {
      // A bridge that starts again within the minute can give a second twice.
      return ended;
    }
    newestMs = timeMs;
    int monitoredBeforeS = monitoredS;
    count(result);
    follow(result, monitoredS - monitoredBeforeS);
    note(limits);
    return ended;
  }

  /** The summary of the minute so far, unless it holds nothing new. */
  public Optional<MinuteSummary> untold(String device) {
    if (seconds == toldS) {
      return Optional.empty();
    }
    toldS = seconds;
    MinuteSummary.Builder summary =
        MinuteSummary.newBuilder()
            .setDevice(device)
            .setTime(Instant.ofEpochMilli(startMs))
            .setSeconds(seconds)
            .setMonitoredS(monitoredS)
            .setPresentS(presentS)
            .setAbsentS(absentS)
            .setMotionS(motionS)
            .setRateS(rateS)
            .setExits(exits)
            .setPauses(pauses.ofThisMinute())
            .setRateLowBpm(rateLowBpm)
            .setRateHighBpm(rateHighBpm)
            .setMuted(List.copyOf(muted));
    if (originMs != LIVE) {
      summary.setOffsetS((startMs - originMs) / (double) SECOND_MS);
    }
    if (rateS > 0) {
      Arrays.sort(ratesBpm, 0, rateS);
      summary.setMedianRateBpm(
          Math.round(5.0 * (ratesBpm[(rateS - 1) / 2] + ratesBpm[rateS / 2])) / 10.0);
    }
    return Optional.of(summary.build());
  }

  private void begin(long minuteMs, long newOriginMs) {
    if (newOriginMs != originMs) {
      pauses = new PauseLog();
      occupied = false;
      wasEverEmpty = false;
    }
    originMs = newOriginMs;
    startMs = minuteMs;
    seconds = toldS = monitoredS = presentS = absentS = motionS = exits = rateS = 0;
    muted.clear();
    pauses.beginMinute();
  }

  private void count(Respiration result) {
    seconds++;
    String cause = result.getCause();
    boolean blind =
        result.getState() == State.POOR_SIGNAL || (cause != null && BLINDING.contains(cause));
    monitoredS += blind ? 0 : 1;
    motionS += result.getState() == State.MOTION ? 1 : 0;
    Double rateBpm = result.getRateBpm();
    if (rateBpm != null && requireNonNullElse(result.getChestStillS(), 0.0) < STILL_AFTER_S) {
      ratesBpm[rateS++] = rateBpm.floatValue();
    }
    pauses.accept(result);
  }

  private void follow(Respiration result, int seenS) {
    if (Occupancy.ABSENT.name().equals(result.getOccupancy())) {
      absentS += seenS;
      exits += occupied ? 1 : 0;
      occupied = false;
      wasEverEmpty = true;
    } else if (Occupancy.PRESENT.name().equals(result.getOccupancy())) {
      presentS += seenS;
      occupied |= result.getRateBpm() != null || !wasEverEmpty;
    }
  }

  private void note(Thresholds limits) {
    rateLowBpm = limits.rateLowBpm();
    rateHighBpm = limits.rateHighBpm();
    for (String type : limits.muted()) {
      if (!muted.contains(type)) {
        muted.add(type);
      }
    }
  }
}
