package io.wisense.job.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.job.alerts.AlertInput;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Second;
import io.wisense.signal.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SilenceOperatorTest {
  private static final long YEAR_S = Duration.ofDays(365).toSeconds();

  private final Harness<Second<Respiration>, Respiration> harness =
      new Harness<>(
          () -> new SilenceOperator(Duration.ofSeconds(5)), second -> second.stamp().device());

  SilenceOperatorTest() throws Exception {}

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  @Test
  void silentDeviceIsOfflineOnceAndLeavesNothingBehind() throws Exception {
    harness.process(result(live("bed", 30)));
    assertThat(harness.waitCaughtUp(4999)).isEmpty();

    List<Respiration> offline = harness.waitCaughtUp(1);

    assertThat(offline).extracting(Respiration::getState).containsExactly(State.OFFLINE);
    assertThat(offline.get(0).getTime()).isEqualTo(Instant.ofEpochSecond(35));
    assertThat(offline.get(0).getRateBpm()).isNull();
    assertThat(harness.waitCaughtUp(60_000)).isEmpty();
    assertThat(harness.stateEntries() + harness.timers()).isZero();
    assertThat(harness.sideOutput(SilenceOperator.FOR_ALERTS))
        .endsWith(AlertInput.of(offline.get(0)));
  }

  @Test
  void deviceThatReturnsCanGoOfflineAgain() throws Exception {
    harness.process(result(live("bed", 1)));
    harness.waitCaughtUp(5000);
    harness.process(result(live("bed", 9)));

    assertThat(harness.waitCaughtUp(5000)).hasSize(1);
  }

  @Test
  void neighboursClockNeitherRushesNorDelaysIt() throws Exception {
    harness.process(result(live("silent", 1)));
    for (int second = 1; second < 5; second++) {
      harness.process(result(live("ahead", YEAR_S + second)));
      assertThat(harness.waitCaughtUp(1000)).isEmpty();
    }

    assertThat(harness.waitCaughtUp(1000))
        .extracting(Respiration::getDevice)
        .containsExactly("silent");
  }

  @Test
  void restartWithABacklogReportsOnlyTheDeviceThatReallyFellSilent() throws Exception {
    harness.process(result(live("alive", 1)));
    harness.process(result(live("dead", 1)));
    harness.restart();

    assertThat(harness.waitUnread(3_600_000)).isEmpty();
    harness.process(result(live("alive", 2)));

    assertThat(harness.waitCaughtUp(1000))
        .extracting(Respiration::getDevice)
        .containsExactly("dead");
  }

  @Test
  void fileNeverGoesOfflineAndItsEndReachesTheAlertRules() throws Exception {
    var stamp = new Stamp("file", 0, 1, true, 100, 0);
    harness.process(result(stamp));
    assertThat(harness.waitCaughtUp(60_000)).isEmpty();

    assertThat(harness.process(Second.end(stamp))).isEmpty();

    assertThat(harness.sideOutput(SilenceOperator.FOR_ALERTS))
        .endsWith(AlertInput.endOfFile("file"));
    assertThat(harness.stateEntries() + harness.timers()).isZero();
  }

  @Test
  void liveDeviceWhoseBridgeStoppedInGoodOrderGoesOfflineToo() throws Exception {
    harness.process(result(live("bed", 1)));
    harness.process(Second.end(live("bed", 1)));

    assertThat(harness.waitCaughtUp(5000)).hasSize(1);
  }

  @Test
  void fileUnderALiveNameDoesNotHideItsSilence() throws Exception {
    var file = new Stamp("bed", 0, 900, true, 100, 0);
    harness.process(result(live("bed", 1)));
    harness.process(result(file));
    harness.process(Second.end(file));

    assertThat(harness.waitCaughtUp(5000))
        .extracting(Respiration::getTime)
        .containsExactly(Instant.ofEpochSecond(6));
  }

  @Test
  void drainingTheJobIsNotSilence() throws Exception {
    harness.process(result(live("bed", 1)));

    assertThat(harness.watermark(Long.MAX_VALUE)).isEmpty();
  }

  @Test
  void secondOnWhichTheLastStageFailedStillHasAResult() throws Exception {
    assertThat(harness.process(Second.decided(live("bed", 1), State.POOR_SIGNAL)))
        .extracting(Respiration::getState)
        .containsExactly(State.POOR_SIGNAL);
  }

  private static Stamp live(String device, long endS) {
    return new Stamp(device, 0, endS, false, 100, 0);
  }

  private static Second<Respiration> result(Stamp stamp) {
    return Second.of(
        stamp,
        Respiration.newBuilder()
            .setDevice(stamp.device())
            .setTime(stamp.time())
            .setState(State.MOTION)
            .setWindowS(0)
            .setPackets(100)
            .setWaveform(List.of())
            .build());
  }
}
