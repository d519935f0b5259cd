package io.wisense.testing;

import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.care.MinuteSummary;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** Results and alerts for tests of what reads them. */
public final class Records {
  public static final Instant NIGHT = Instant.parse("2026-12-21T03:00:00Z");

  private Records() {}

  /** A live result without a rate. */
  public static Respiration result(String device, Instant time, State state) {
    return Respiration.newBuilder()
        .setDevice(device)
        .setTime(time)
        .setState(state)
        .setWindowS(30)
        .setPackets(120)
        .setWaveform(List.of())
        .build();
  }

  /** A live result of clear breathing. */
  public static Respiration breathing(String device, Instant time, double rateBpm) {
    Respiration result = result(device, time, State.BREATHING);
    result.setRateBpm(rateBpm);
    result.setConfidence(0.97);
    result.setSsnrDb(18.3);
    result.setChestStillS(0.0);
    return result;
  }

  /** A live alert, whose id follows from its device and type. */
  public static Alert alert(String device, Instant time, AlertType type, AlertStatus status) {
    Priority priority =
        switch (type) {
          case BREATHING_STOPPED -> Priority.HIGH;
          case RATE_HIGH, RATE_LOW -> Priority.MEDIUM;
          case SIGNAL_POOR, DEVICE_OFFLINE -> Priority.LOW;
        };
    String reason = status == AlertStatus.CLEARED ? "RECOVERED" : null;
    return new Alert(device + "-" + type, device, time, null, type, status, priority, null, reason);
  }

  /** A whole live minute of breathing. */
  public static MinuteSummary minute(String device, Instant time, double rateBpm) {
    return MinuteSummary.newBuilder()
        .setDevice(device)
        .setTime(time)
        .setSeconds(60)
        .setMonitoredS(60)
        .setPresentS(60)
        .setAbsentS(0)
        .setMotionS(0)
        .setRateS(60)
        .setMedianRateBpm(rateBpm)
        .setExits(0)
        .setRateLowBpm(8)
        .setRateHighBpm(25)
        .build();
  }

  /** A whole live minute of an empty room. */
  public static MinuteSummary absentMinute(String device, Instant time) {
    return MinuteSummary.newBuilder(minute(device, time, 0))
        .setPresentS(0)
        .setAbsentS(60)
        .setRateS(0)
        .setMedianRateBpm(null)
        .build();
  }

  /** Minutes of breathing in a row. */
  public static List<MinuteSummary> minutes(
      String device, Instant from, int count, double rateBpm) {
    return IntStream.range(0, count)
        .mapToObj(i -> minute(device, from.plusSeconds(60L * i), rateBpm))
        .toList();
  }
}
