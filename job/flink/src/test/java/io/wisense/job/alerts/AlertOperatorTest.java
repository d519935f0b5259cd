package io.wisense.job.alerts;

import static io.wisense.testing.Records.NIGHT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.alerts.ScriptedBed;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.State;
import io.wisense.schemas.WireCodec;
import java.time.Duration;
import java.util.List;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.junit.jupiter.api.Test;

class AlertOperatorTest extends AlertOperatorFixture {
  @Test
  void holdEpisodeAndSettingsSurviveRestores() throws Exception {
    set(0, "\"rate_high_bpm\":20");
    assertThat(play(bed.breathes(10, 22))).isEmpty();
    restart(Thresholds.DEFAULTS);
    List<Alert> raised = play(bed.breathes(10, 22));
    restart(Thresholds.DEFAULTS);
    List<Alert> cleared = play(bed.breathes(20, 14));

    assertThat(ScriptedBed.told(raised)).containsExactly("16 RATE_HIGH RAISED");
    assertThat(ScriptedBed.told(cleared)).containsExactly("31 RATE_HIGH RECOVERED");
    assertThat(cleared.get(0).getId()).isEqualTo(raised.get(0).getId());
  }

  @Test
  void settingsAndTheirTombstoneHoldFromTheirOwnTimeEvenIfReadEarly() throws Exception {
    set(100, "\"rate_high_bpm\":18");
    long tombstoneMs = NIGHT.plusSeconds(200).toEpochMilli();
    harness.processElement2(new SettingsRecord(ScriptedBed.NAME, tombstoneMs, "t", null, null), 0);

    assertThat(ScriptedBed.told(play(bed.breathes(300, 20))))
        .containsExactly("115 RATE_HIGH RAISED", "210 RATE_HIGH LIMIT_CHANGED");
  }

  @Test
  void badSettingsAreRejectedAndTheLastGoodOnesStay() throws Exception {
    set(0, "\"rate_high_bpm\":18");
    set(0, "\"rate_low_bpm\":30");
    write(ScriptedBed.NAME, "not json");
    write("another", "{\"device\":\"bed-1\",\"valid_from\":\"2026-12-21T03:00:00Z\"}");

    assertThat(rejections()).containsExactly("INVALID_SETTINGS", "UNDECODABLE", "INVALID_SETTINGS");
    assertThat(ScriptedBed.told(play(bed.breathes(20, 20)))).containsExactly("16 RATE_HIGH RAISED");
  }

  @Test
  void rejectOfAHugeKeyOrValueIsSmall() throws Exception {
    String huge = "x".repeat(600_000);
    write(huge, "not json");
    write(huge, "{\"device\":\"bed-1\",\"valid_from\":\"2026-12-21T03:00:00Z\"}");
    set(0, "\"muted\":[\"" + huge + "\"]");

    assertThat(harness.getSideOutput(AlertOperator.REJECTED))
        .map(record -> new WireCodec<>(Rejected.class).encode(record.getValue()).length)
        .hasSize(3)
        .allMatch(bytes -> bytes < 2000);
  }

  @Test
  void savedSettingsThatClashWithNewDefaultsAreRejectedOnce() throws Exception {
    set(0, "\"rate_low_bpm\":18");
    restart(new Thresholds(20, 8, 15, 10, 30, List.of()));

    assertThat(play(bed.breathes(30, 14))).isEmpty();
    assertThat(rejections()).containsExactly("INVALID_SETTINGS");
  }

  @Test
  void mutingClearsAnOpenEpisodeEvenOfAnOfflineDevice() throws Exception {
    setClock(100);
    play(bed.breathes(20, 30));
    set(21, "\"muted\":[\"RATE_HIGH\"]");
    play(bed.breathes(40, 30).shows(1, State.OFFLINE));
    set(99, "\"muted\":[\"DEVICE_OFFLINE\"]");

    assertThat(ScriptedBed.told(harness.extractOutputValues()))
        .containsExactly(
            "16 RATE_HIGH RAISED",
            "21 RATE_HIGH MUTED",
            "61 DEVICE_OFFLINE RAISED",
            "99 DEVICE_OFFLINE MUTED");
  }

  @Test
  void muteForLaterClearsAnOfflineDeviceOnlyThen() throws Exception {
    setClock(0);
    play(bed.breathes(5, 14).shows(1, State.OFFLINE));
    set(86_400, "\"muted\":[\"DEVICE_OFFLINE\"]");
    setClock(86_399);
    assertThat(ScriptedBed.told(harness.extractOutputValues()))
        .containsExactly("6 DEVICE_OFFLINE RAISED");

    restart(Thresholds.DEFAULTS);
    setClock(86_400);

    assertThat(ScriptedBed.told(harness.extractOutputValues()))
        .containsExactly("86400 DEVICE_OFFLINE MUTED");
  }

  @Test
  void muteForAWhileEndsByItself() throws Exception {
    set(0, mutedUntil("RATE_HIGH", 100));

    assertThat(ScriptedBed.told(play(bed.breathes(120, 29))))
        .containsExactly("115 RATE_HIGH RAISED");
  }

  @Test
  void deviceThatIsStillSilentWhenItsMuteEndsIsRaisedAgainUnderANewId() throws Exception {
    setClock(10);
    play(bed.breathes(5, 14).shows(1, State.OFFLINE));
    set(10, mutedUntil("DEVICE_OFFLINE", 86_400));
    setClock(86_399);
    List<Alert> before = harness.extractOutputValues();
    restart(Thresholds.DEFAULTS);
    setClock(86_400);

    assertThat(ScriptedBed.told(before))
        .containsExactly("6 DEVICE_OFFLINE RAISED", "10 DEVICE_OFFLINE MUTED");
    assertThat(ScriptedBed.told(harness.extractOutputValues()))
        .containsExactly("86400 DEVICE_OFFLINE RAISED");
    assertThat(harness.extractOutputValues().get(0).getId()).isNotEqualTo(before.get(0).getId());
  }

  @Test
  void deviceThatFellSilentWhileMutedIsRaisedWhenUnmuted() throws Exception {
    setClock(50);
    set(0, "\"muted\":[\"DEVICE_OFFLINE\"]");
    play(bed.breathes(5, 14).shows(1, State.OFFLINE));
    set(50, "\"muted\":[]");

    assertThat(ScriptedBed.told(harness.extractOutputValues()))
        .containsExactly("50 DEVICE_OFFLINE RAISED");
  }

  @Test
  void unfinishedMinuteSurvivesARestore() throws Exception {
    play(bed.breathes(25, 12));
    restart(Thresholds.DEFAULTS);
    play(bed.breathes(36, 18));

    assertThat(harness.getSideOutput(MinuteStore.SUMMARIES))
        .map(StreamRecord::getValue)
        .extracting("seconds", "medianRateBpm")
        .containsExactly(tuple(60, 18.0));
  }

  private static String mutedUntil(String type, int second) {
    return "\"muted_until\":{\"%s\":\"%s\"}".formatted(type, NIGHT.plusSeconds(second));
  }

  @Test
  void muteThatIsWithdrawnBeforeItsTimeClearsNothing() throws Exception {
    setClock(0);
    play(bed.breathes(5, 14).shows(1, State.OFFLINE));
    set(600, "\"muted\":[\"DEVICE_OFFLINE\"]");
    set(60, "\"muted\":[]");
    setClock(700);

    assertThat(ScriptedBed.told(harness.extractOutputValues()))
        .containsExactly("6 DEVICE_OFFLINE RAISED");
  }

  @Test
  void fileUnderALiveNameNeitherClearsNorDropsTheLiveEpisode() throws Exception {
    play(bed.breathes(20, 30));
    replay(new ScriptedBed().breathes(60, 14));

    assertThat(ScriptedBed.told(play(bed.breathes(20, 14))))
        .containsExactly("16 RATE_HIGH RAISED", "31 RATE_HIGH RECOVERED");
  }

  @Test
  void endOfAFileClearsNothingAndLeavesNothing() throws Exception {
    replay(bed.breathes(20, 30));

    assertThat(ScriptedBed.told(harness.extractOutputValues()))
        .containsExactly("16 RATE_HIGH RAISED");
    assertNothingIsLeft();
  }

  @Test
  void deviceThatReturnsAfterDaysGetsItsClearedAndIsThenForgotten() throws Exception {
    play(bed.breathes(5, 14).shows(1, State.OFFLINE));
    harness.setProcessingTime(Duration.ofDays(9).toMillis());
    List<Alert> alerts = play(bed.silent(Duration.ofDays(9)).shows(10, State.WARMING_UP));
    harness.setProcessingTime(Duration.ofDays(9).plusHours(2).toMillis() + 1);

    assertThat(alerts).extracting(Alert::getReason).containsExactly(null, "RECOVERED");
    assertThat(alerts.get(1).getId()).isEqualTo(alerts.get(0).getId());
    assertNothingIsLeft();
  }

  @Test
  void deviceThatNeverReturnsExpires() throws Exception {
    play(bed.breathes(5, 14).shows(1, State.OFFLINE));
    harness.setProcessingTime(Duration.ofDays(31).toMillis());

    assertThat(harness.extractOutputValues())
        .extracting(Alert::getReason)
        .containsExactly(null, "EXPIRED");
    assertNothingIsLeft();
  }

  @Test
  void deviceThatNeverSendsIsOfflineOnceUntilItDoesHoweverLongThatTakes() throws Exception {
    for (int day = 0; day <= 40; day += 20) {
      setClock(day * 86_400);
      unheard(-30, day * 86_400 - 10);
    }

    List<Alert> alerts = play(bed.silent(Duration.ofDays(40)).shows(6, State.WARMING_UP));

    assertThat(ScriptedBed.told(alerts))
        .containsExactly("-10 DEVICE_OFFLINE RAISED", "3456006 DEVICE_OFFLINE RECOVERED");
    assertThat(alerts).map(Alert::getCause).containsOnly("NEVER_SEEN");
  }

  @Test
  void deviceThatAnotherBridgeHearsIsNeitherMissingNorRetired() throws Exception {
    play(bed.breathes(20, 30));

    unheard(0, 20);
    set(20, "\"retired\":true");

    assertThat(ScriptedBed.told(play(bed.breathes(5, 30)))).containsExactly("16 RATE_HIGH RAISED");
  }

  @Test
  void retiringClearsAllAndHoldsUntilABridgeIsStartedWithTheName() throws Exception {
    play(bed.breathes(20, 30).shows(1, State.OFFLINE));

    set(100, "\"retired\":true");
    unheard(50, 130);
    unheard(200, 220);

    assertThat(ScriptedBed.told(harness.extractOutputValues()))
        .containsExactly(
            "16 RATE_HIGH RAISED",
            "21 DEVICE_OFFLINE RAISED",
            "100 RATE_HIGH RETIRED",
            "100 DEVICE_OFFLINE RETIRED",
            "220 DEVICE_OFFLINE RAISED");
  }

  private void unheard(int sinceS, int untilS) throws Exception {
    var unheard =
        new Unheard(
            NIGHT.plusSeconds(sinceS).toEpochMilli(), NIGHT.plusSeconds(untilS).toEpochMilli());
    harness.processElement1(new AlertInput(ScriptedBed.NAME, null, unheard, 0), 0);
  }

  private void assertNothingIsLeft() {
    assertThat(harness.numKeyedStateEntries()).isZero();
    assertThat(harness.numProcessingTimeTimers()).isZero();
  }

  private List<String> rejections() {
    return harness.getSideOutput(AlertOperator.REJECTED).stream()
        .map(record -> record.getValue().getReason())
        .toList();
  }
}
