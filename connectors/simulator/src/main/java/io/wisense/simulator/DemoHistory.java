package io.wisense.simulator;

import io.wisense.Internal;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Pause;
import io.wisense.schemas.care.StaffAction;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.avro.specific.SpecificRecord;

/**
 * The nights before the demo. They are made up minute by minute, and have not been through the job.
 */
@Internal
public final class DemoHistory {
  public static final int NIGHTS = 14;

  /** Who the demo's staff actions are by. */
  public static final String USER = "demo";

  /** Who its verdicts are by, which reports show beside each. */
  private static final String JUDGE = "the demo, which made it up";

  /** The second one's rate creeps up to the 17 that it has live. */
  public static final List<Resident> RESIDENTS =
      List.of(
          new Resident("bed-1-steady", "East", "Resident A", 14, 0, 0),
          new Resident("bed-2-far-away", "East", "Resident B", 13, 0.75, 0),
          new Resident("bed-3-fast", "East", "Resident C", 19, 0, 0),
          new Resident("bed-4-pauses", "East", "Resident D", 13, 0, 2),
          new Resident("bed-5-restless", "East", "Resident E", 16, 0, 0),
          new Resident("bed-6-changing", "West", "Resident F", 15, 0, 0),
          new Resident("bed-9-irregular", "West", "Resident G", 15, 0, 0),
          new Resident("bed-10-periodic", "West", "Resident H", 18, 0, 1),
          new Resident("bed-11-gets-up", "West", "Resident I", 13, 0, 0),
          new Resident("bed-12-shared", "West", "Resident J", 12, 0, 0));

  private static final int CREEPING_NIGHTS = 6;
  private static final int SLEEP_CYCLE_MIN = 90;

  /**
   * One simulated sleeper.
   *
   * @param creepBpm how much the rate rises with each of the last nights
   * @param pauses how many pauses a night has, on average
   */
  public record Resident(
      String device, String ward, String label, double rateBpm, double creepBpm, int pauses) {}

  private final Resident resident;
  private final Random random;
  private final List<SpecificRecord> records = new ArrayList<>();

  private DemoHistory(Resident resident, int nightsAgo) {
    this.resident = resident;
    random =
        new Random(
            new SplittableRandom(100L * resident.device().hashCode() + nightsAgo).nextLong());
  }

  /** The minutes, alerts and acknowledgements of one night, as far as it is over by {@code now}. */
  public static List<SpecificRecord> night(
      Resident resident, int nightsAgo, Instant from, Instant to, Instant now) {
    var night = new DemoHistory(resident, nightsAgo);
    double riseBpm =
        resident.creepBpm() * Math.max(0, CREEPING_NIGHTS + 1 - Math.max(1, nightsAgo));
    int minutes = (int) Duration.between(from, to).toMinutes();
    night.sleep(
        from,
        minutes,
        Math.min(minutes, Duration.between(from, now).toMinutes()),
        resident.rateBpm() + riseBpm);
    return night.records;
  }

  private void sleep(Instant from, int minutes, long overMin, double usualBpm) {
    double levelBpm = usualBpm + 0.2 * random.nextGaussian();
    int exitMin = random.nextInt(minutes);
    int backMin = exitMin + 4 + random.nextInt(12);
    // The sensor fails in one night of five.
    int failsMin = random.nextInt(5 * minutes);
    int worksMin = failsMin + 15 + random.nextInt(30);
    for (int minute = 0; minute < overMin; minute++) {
      Instant time = from.plusSeconds(60L * minute);
      if (minute == failsMin && worksMin < overMin) {
        alert(AlertType.DEVICE_OFFLINE, Priority.LOW, time, 60 * (worksMin - failsMin));
      }
      if (minute >= failsMin && minute < worksMin) {
        continue;
      }
      MinuteSummary.Builder summary =
          MinuteSummary.newBuilder()
              .setDevice(resident.device())
              .setTime(time)
              .setSeconds(60)
              .setMonitoredS(60)
              .setRateLowBpm(8)
              .setRateHighBpm(25)
              .setExits(minute == exitMin ? 1 : 0);
      if (minute >= exitMin && minute < backMin) {
        records.add(summary.setPresentS(0).setAbsentS(60).setMotionS(0).setRateS(0).build());
      } else {
        double cycleBpm = 0.7 * Math.sin(2 * Math.PI * (minute + exitMin) / SLEEP_CYCLE_MIN);
        breathe(
            summary,
            levelBpm + cycleBpm + 0.35 * random.nextGaussian(),
            random.nextInt(minutes) < resident.pauses() && minute + 2 < overMin);
      }
    }
  }

  private void breathe(MinuteSummary.Builder summary, double rateBpm, boolean pauses) {
    int motionS = random.nextInt(25) == 0 ? 6 : 0;
    int pauseS = pauses ? 12 + random.nextInt(15) : 0;
    summary
        .setPresentS(60)
        .setAbsentS(0)
        .setMotionS(motionS)
        .setRateS(60 - 3 * motionS - pauseS)
        .setMedianRateBpm(Math.round(10 * rateBpm) / 10.0);
    if (pauses) {
      Instant time = summary.getTime();
      summary.setPauses(List.of(new Pause(time, (double) pauseS)));
      String id =
          alert(AlertType.BREATHING_STOPPED, Priority.HIGH, time.plusSeconds(10), pauseS - 3);
      records.add(
          new StaffAction(
              id + "-seen",
              resident.device(),
              time.plusSeconds(70),
              "ACKNOWLEDGE",
              USER,
              id,
              AlertType.BREATHING_STOPPED.name(),
              null,
              null));
      records.add(
          StaffAction.newBuilder()
              .setId(id + "-judged")
              .setDevice(resident.device())
              .setTime(time.plusSeconds(90))
              .setKind("VERDICT")
              .setUser(JUDGE)
              .setAlertId(id)
              .setVerdict(pauseS > 15 ? "REAL" : "FALSE")
              .build());
    }
    records.add(summary.build());
  }

  private String alert(AlertType type, Priority priority, Instant time, int lastsS) {
    String id = resident.device() + "-" + type + "-" + time.getEpochSecond();
    Alert.Builder alert =
        Alert.newBuilder()
            .setId(id)
            .setDevice(resident.device())
            .setType(type)
            .setPriority(priority);
    records.add(alert.setTime(time).setStatus(AlertStatus.RAISED).build());
    records.add(
        alert
            .setTime(time.plusSeconds(lastsS))
            .setStatus(AlertStatus.CLEARED)
            .setReason("RECOVERED")
            .build());
    return id;
  }
}
