package io.wisense.bridge;

import static io.wisense.bridge.Capture.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.bridge.clock.DeviceClock;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.formats.Firmware;
import io.wisense.formats.Heard;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import io.wisense.schemas.CsiBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceClockTest {
  private static final Packet PACKET = Heard.line(Firmware.legacy(0)).packet();
  private static final List<Long> STEADY = Capture.of(lines(0, 4)).offsetsUs();

  private final SourceCounts tally = new SourceCounts();
  private long newestUs = -1;
  private final DeviceClock clock =
      new DeviceClock(
          tally,
          timed -> {
            assertThat(timed.timeUs() > newestUs).isTrue();
            newestUs = timed.timeUs();
          });

  @ParameterizedTest
  @CsvSource({"2146, true", "4293, true", "4293, false"})
  void aChangeOfSignOrAWrapCostsNothing(int startS, boolean signed) {
    Capture capture =
        Capture.of(
            lines(
                startS, startS + 4, us -> Firmware.legacy(signed ? (int) us : us & 0xffff_ffffL)));

    assertThat(capture.offsetsUs()).isEqualTo(STEADY);
    assertThat(capture.batches()).extracting(CsiBatch::getSegment).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(
      longs = {
        0,
        10_200_000,
        97_000_000,
        101_500_000,
        102_100_000,
        102_220_000,
        102_600_000,
        1_020_000_000,
        -102_000_000
      })
  void oneWildValueCostsOnePacket(long wildUs) {
    List<String> lines = lines(100, 104);
    lines.set(100, Firmware.legacy(wildUs));
    List<Long> others = new ArrayList<>(STEADY);
    others.remove(100);

    assertThat(Capture.of(lines).offsetsUs()).isEqualTo(others);
  }

  @Test
  void aWildFirstOrLastValueDoesNotStretchTheSeries() {
    List<String> lines = lines(100, 104);
    lines.add(0, Firmware.legacy(9_998_000));
    lines.add(Firmware.legacy(1_040_000_000));
    Capture capture = Capture.of(lines);

    assertThat(capture.offsetsUs()).isEqualTo(STEADY);
    assertThat(capture.batches()).extracting(CsiBatch::getSegment).containsOnly(0);
    assertThat(capture.tally().count(Reason.WILD_TIME)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 100, 3000})
  void offsetsRunOnAcrossAReboot(int uptimeS) {
    Capture capture = Capture.of(lines(uptimeS, uptimeS + 2), lines(0.5, 2.5));

    assertThat(capture.offsetsUs()).hasSize(200).isSorted();
    assertThat(capture.lastOffsetUs()).isEqualTo(1_980_000 + 1_000_000 + 1_980_000);
    assertThat(capture.tally().clockRestarts()).isOne();
    assertThat(capture.batches()).extracting(CsiBatch::getSegment).containsExactly(0, 0, 1, 1, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 20, 600})
  void aGapKeepsItsLength(int gapS) {
    assertThat(Capture.of(lines(0, 2), lines(2 + gapS, 4 + gapS)).lastOffsetUs())
        .isEqualTo(gapS * 1_000_000L + 3_980_000);
  }

  @ParameterizedTest
  @CsvSource({"7, 1", "7200, 7202"})
  void theHostTellsHowLongARebootOrALongSilenceLasted(long silenceS, long resumeS) {
    receive(2_000_000 - 10_000, 0);
    receive(2_000_000, 10_000);
    for (long us = 0; us <= 2_000_000; us += 10_000) {
      receive(resumeS * 1_000_000 + us, 10_000 + silenceS * 1_000_000 + us);
    }

    assertThat(newestUs).isEqualTo(10_000 + (silenceS + 2) * 1_000_000);
    assertThat(tally.ignored()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"80, 100000, 259200", "-80, 100000, 259200", "-200, 1000, 3600"})
  void driftOverDaysStaysWithinATenthOfASecond(int partsPerMillion, long stepUs, long seconds) {
    var random = new Random(1);
    for (long us = 0; us <= seconds * 1_000_000; us += stepUs) {
      receive(us + us * partsPerMillion / 1_000_000, us + (us == 0 ? 0 : random.nextInt(40_000)));
    }

    assertThat(newestUs).isCloseTo(seconds * 1_000_000, within(100_000L));
    assertThat(tally.ignored() + tally.clockRestarts()).isZero();
  }

  /** The socket keeps the first seconds of a suspension, and they are all read at its end. */
  @ParameterizedTest
  @CsvSource({"60, 2, 0", "300, 70, 0", "3000, 0, 0", "28800, 0, 900000"})
  void aSuspendedHostIsNoRestart(long suspendedS, long keptS, long hostErrorUs) {
    long wakeUs = (40 + suspendedS) * 1_000_000;
    for (long us = 0; us < (40 + keptS) * 1_000_000; us += 10_000) {
      receive(us, us < 40_000_000 ? us : wakeUs + us / 1000 - 40_000);
    }
    for (long us = wakeUs + 100_000; us <= wakeUs + 10_000_000; us += 10_000) {
      receive(us, us + hostErrorUs);
    }

    assertThat(tally.clockRestarts() + tally.ignored()).isZero();
    assertThat(newestUs).isCloseTo(wakeUs + 10_000_000, within(10_000L));
  }

  @Test
  void aFirstValueSecondsEarlyIsWildUnlessTheSourceIsSlow() {
    assertThat(Capture.of(List.of(Firmware.legacy(95_000_000)), lines(100, 104)).offsetsUs())
        .isEqualTo(STEADY);
    assertThat(
            Capture.of(lines(0, 3, us -> us % 1_000_000 == 0 ? Firmware.legacy(2 * us) : ""))
                .offsetsUs())
        .containsExactly(0L, 2_000_000L, 4_000_000L);
  }

  @Test
  void aWildSecondValueDoesNotCostTheFirst() {
    List<String> lines = lines(100, 104);
    lines.add(1, Firmware.legacy(105_000_000));

    assertThat(Capture.of(lines).offsetsUs()).isEqualTo(STEADY);
  }

  @Test
  void aWrapDuringAPauseIsNoReboot() {
    Capture capture =
        Capture.of(lines(4280, 4282), lines(4320, 4322, us -> Firmware.legacy((int) us)));

    assertThat(capture.lastOffsetUs()).isEqualTo(41_980_000);
    assertThat(capture.tally().clockRestarts()).isZero();
  }

  @Property(seed = "6")
  void anyTimesGiveARisingLineAndAFullCount(@ForAll long seed) {
    var random = new Random(seed);
    List<String> lines = new ArrayList<>();
    for (int i = 0, clockUs = 0; i < 60; i++) {
      clockUs += random.nextInt(5) > 0 ? 20_000 : random.nextInt() >> random.nextInt(32);
      lines.add(
          Firmware.legacy(random.nextInt(4) > 0 ? Firmware.SENDER : Firmware.STRANGER, clockUs));
    }
    Capture capture = Capture.of(lines);

    assertThat(capture.offsetsUs())
        .allMatch(offsetUs -> offsetUs >= 0)
        .isSorted()
        .doesNotHaveDuplicates()
        .hasSize((int) capture.tally().accepted());
    assertThat(capture.tally().accepted() + capture.tally().ignored()).isEqualTo(60);
  }

  private void receive(long clockUs, long hostUs) {
    clock.add(
        new Packet(
            PACKET.format(),
            "",
            PACKET.radio(),
            PACKET.layout(),
            clockUs & 0xffff_ffffL,
            hostUs,
            PACKET.values()));
  }
}
