package io.wisense.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.formats.Firmware;
import io.wisense.formats.Reason;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceSpec;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Senders that no address tells apart, and one sender's packets of several kinds. */
class MixedPacketsTest {
  private final Room near = Room.usual();
  private final Room far = new Room(2, 15, 2);

  private static String frame(long us, int[] values) {
    return "WISENSE1," + us + ",frame," + HexFormat.of().formatHex(Firmware.ruView(1, values));
  }

  private String inTurns(long us) {
    return frame(us, (us % 40_000 == 0 ? far : near).next());
  }

  @Test
  void ofTwoEqualSendersTheStrongerIsFollowedFromItsFirstPacket() {
    Capture capture = Capture.of(Capture.lines(0, 20, this::inTurns));
    var alone = Room.usual();

    assertThat(capture.content())
        .isEqualTo(
            Capture.of(Capture.lines(0, 20, us -> us % 40_000 == 0 ? "" : frame(us, alone.next())))
                .content());
    assertThat(capture.tally().count(Reason.OTHER_TRANSMITTER)).isEqualTo(500);
    assertThat(capture.tally().sendersByShape()).isEqualTo(2);
  }

  @Test
  void aSenderThatJoinsLaterIsSoonLeftOut() {
    Capture capture =
        Capture.of(
            Capture.lines(0, 10, us -> frame(us, near.next())),
            Capture.lines(10, 20, this::inTurns));

    assertThat(capture.tally().count(Reason.OTHER_TRANSMITTER)).isBetween(240L, 250L);
    assertThat(capture.tally().seriesChanges()).isZero();
  }

  @Test
  void whenTheFollowedSenderStopsTheOtherStartsANewSegment() {
    Capture capture =
        Capture.of(
            Capture.lines(0, 10, this::inTurns),
            Capture.lines(10, 20, us -> frame(us, far.next())));

    assertThat(capture.batches()).extracting(CsiBatch::getSegment).startsWith(0).endsWith(1);
    assertThat(capture.transmitters()).containsExactly("");
  }

  @Test
  void afterTheSleeperTurnsOverTheSameSenderIsStillFollowed() {
    Capture capture =
        Capture.of(
            Capture.lines(0, 10, this::inTurns),
            Capture.lines(
                10,
                30,
                us ->
                    us % 40_000 == 0
                        ? frame(us, far.next())
                        : frame(us, near.next(128, Firmware.LEGACY_SECONDARY, 2))));

    assertThat(capture.tally().accepted()).isBetween(735L, 755L);
    assertThat(capture.tally().seriesChanges()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 2, 8, 30})
  void aMovementIsNoMix(double radiansPerS) {
    Capture capture =
        Capture.of(
            Capture.lines(
                0,
                20,
                us ->
                    frame(
                        us,
                        near.next(
                            128, Firmware.LEGACY_SECONDARY, radiansPerS * Math.sin(us / 1e6)))));

    assertThat(capture.tally().accepted()).isEqualTo(1000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"walking-1", "empty-2", "exercise-9pps"})
  void aRealSenderWithoutItsAddressLosesNoPacket(String name) throws IOException {
    List<String> lines = new ArrayList<>();
    CaptureReader reader =
        CaptureReader.open(
            SourceSpec.file(Prerequisites.realCapture("recordings/" + name + ".csv")));
    reader.observe(packet -> lines.add(packet.clockUs() + "," + Arrays.toString(packet.values())));
    long accepted = Capture.of(reader).tally().accepted();

    assertThat(Capture.of(lines).tally().accepted()).isBetween(accepted, (long) lines.size());
  }

  @Test
  void packetsOfSeveralLengthsAllGiveTheirLegacyField() {
    Capture capture =
        Capture.of(
            Capture.lines(
                0,
                8,
                us ->
                    frame(us, us % 60_000 == 0 ? near.next() : near.next(384, Firmware.HT40, 0))));

    assertThat(capture.tally().accepted()).isEqualTo(400);
    assertThat(capture.batches())
        .allMatch(batch -> batch.getValues().remaining() == 104 * batch.getOffsetsUs().size());
  }

  @Test
  void aFewShortPacketsDoNotCostTheOthersTheirSubcarriers() {
    Capture capture =
        Capture.of(
            Capture.lines(
                0, 8, us -> us % 1_000_000 == 500_000 ? Firmware.legacy(us) : Firmware.ht40(us)));

    assertThat(capture.tally().count(Reason.OTHER_LAYOUT)).isEqualTo(8);
    assertThat(capture.batches()).allMatch(batch -> batch.getBlocks().size() == 2);
  }

  @Test
  void aMixThatBeginsLaterNarrowsTheSeriesOnce() {
    Capture capture =
        Capture.of(
            Capture.lines(
                0,
                40,
                us -> us > 5e6 && us % 60_000 == 0 ? Firmware.legacy(us) : Firmware.ht40(us)));

    assertThat(capture.tally().seriesChanges()).isOne();
    assertThat(capture.batches().get(39).getOffsetsUs()).hasSize(50);
  }

  @ParameterizedTest
  @CsvSource({"0, 400", "1, 200"})
  void stbcPacketsJoinOnlyIfTheyShowTheSameChannel(double stbcRadians, long accepted) {
    Capture capture =
        Capture.of(
            Capture.lines(
                0,
                8,
                us -> {
                  int stbc = (int) (us / 20_000 % 2);
                  return Firmware.espCsi(
                      Firmware.SENDER,
                      Firmware.radio(2, 1, 0, stbc, us),
                      near.next(128, Firmware.LEGACY_SECONDARY, stbc * stbcRadians));
                }));

    assertThat(capture.tally().accepted()).isEqualTo(accepted);
  }
}
