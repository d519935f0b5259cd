package io.wisense.fhir;

import static io.wisense.testing.Records.NIGHT;

import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Stay;
import java.time.Instant;
import java.util.List;

/** Minutes and stays, with times in minutes after three at night. */
final class Minutes {
  private Minutes() {}

  static Instant at(int minute) {
    return NIGHT.plusSeconds(60L * minute);
  }

  /** A whole minute, of which {@code rateS} seconds have a rate. */
  static MinuteSummary minute(String device, int minute, int rateS, double rateBpm) {
    return MinuteSummary.newBuilder()
        .setDevice(device)
        .setTime(at(minute))
        .setSeconds(60)
        .setMonitoredS(60)
        .setPresentS(60)
        .setAbsentS(0)
        .setMotionS(0)
        .setRateS(rateS)
        .setMedianRateBpm(rateS == 0 ? null : rateBpm)
        .setExits(0)
        .setPauses(List.of())
        .setRateLowBpm(8)
        .setRateHighBpm(25)
        .setMuted(List.of())
        .build();
  }

  static Stay stay(String device, String patientId) {
    return new Stay("stay-" + device, device, "Resident A", patientId, at(-600), null);
  }

  static RateObservation observation(MinuteSummary... minutes) {
    return new RateObservation(stay(minutes[0].getDevice(), "p-1"), NIGHT, 5, List.of(minutes));
  }
}
