package io.wisense.bridge;

import static io.wisense.bridge.Capture.lines;
import static io.wisense.formats.Firmware.SENDER;
import static io.wisense.formats.Firmware.STRANGER;
import static io.wisense.formats.Firmware.legacy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.formats.Mac;
import io.wisense.formats.Reason;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkSelectionTest {
  /** A stranger's beacons, ten a second. */
  private static String beacon(long us) {
    return us % 100_000 == 0 ? legacy(STRANGER, us + 1) : "";
  }

  private static String senderAndBeacon(long us) {
    return legacy(us) + "\n" + beacon(us);
  }

  @Test
  void aStrangerHeardFirstCostsNothing() {
    Capture capture =
        Capture.of(
            lines(0, 2, LinkSelectionTest::beacon),
            lines(2, 10, LinkSelectionTest::senderAndBeacon));

    assertThat(capture.offsetsUs()).hasSize(400).startsWith(1_999_999L, 2_019_999L);
    assertThat(capture.tally().count(Reason.OTHER_TRANSMITTER)).isEqualTo(100);
  }

  @Test
  void beaconsDoNotFillTheSendersPause() {
    Capture capture =
        Capture.of(lines(0, 60, us -> us >= 30e6 && us < 45e6 ? beacon(us) : senderAndBeacon(us)));

    assertThat(capture.transmitters()).containsExactly(SENDER);
    assertThat(capture.tally().accepted()).isEqualTo(45 * 50);
  }

  @Test
  void aStrangersBurstDoesNotTakeOver() {
    List<String> burst =
        lines(
            20,
            30,
            us ->
                String.join(
                    "\n",
                    legacy(us),
                    legacy(STRANGER, us + 1),
                    legacy(STRANGER, us + 2),
                    legacy(STRANGER, us + 3)));

    assertThat(Capture.of(lines(0, 20), burst).transmitters()).containsExactly(SENDER);
  }

  @Test
  void aNewSenderIsFollowedWithoutLoss() {
    Capture capture = Capture.of(lines(0, 10.5), lines(10.5, 20, us -> legacy(STRANGER, us)));

    assertThat(capture.transmitters()).containsExactly(SENDER, STRANGER);
    assertThat(capture.offsetsUs()).isEqualTo(Capture.of(lines(0, 20)).offsetsUs());
    assertThat(capture.tally().seriesChanges()).isOne();
  }

  @Test
  void aSenderThatStartsLateTakesOverFromBeacons() {
    Capture capture =
        Capture.of(
            lines(0, 30, LinkSelectionTest::beacon),
            lines(30, 60, LinkSelectionTest::senderAndBeacon));

    assertThat(capture.transmitters()).containsExactly(STRANGER, SENDER);
  }

  @Test
  void aPinnedTransmitterWinsAgainstTheDominantOne(@TempDir Path folder) throws IOException {
    Path file =
        Files.write(folder.resolve("bed.csv"), lines(0, 10, LinkSelectionTest::senderAndBeacon));
    Capture capture =
        Capture.of(CaptureReader.open(pinned(file, STRANGER.toUpperCase(Locale.ROOT))));

    assertThat(capture.transmitters()).containsExactly(STRANGER);
    assertThat(capture.tally().accepted()).isEqualTo(100);
    assertThatThrownBy(() -> CaptureReader.check(pinned(file, "02:00:00:00:00:01")))
        .hasMessageContaining("No packet comes from 02:00:00:00:00:01");
  }

  @Test
  void thousandsOfRandomAddressesDoNotHideTheSender() {
    Capture capture =
        Capture.of(
            lines(
                0,
                10,
                us ->
                    legacy(us)
                        + IntStream.rangeClosed(1, 10)
                            .mapToObj(i -> "\n" + legacy(Mac.format(us + i), us + i))
                            .collect(Collectors.joining())));

    assertThat(capture.content()).isEqualTo(Capture.of(lines(0, 10)).content());
  }

  @Test
  void aSenderIsBackSoonAfterItsPause() {
    Capture capture =
        Capture.of(lines(0, 60, us -> us >= 30e6 && us < 35e6 ? neighbour(us) : both(us)));

    assertThat(lastSegmentStartUs(capture, 2)).isBetween(35_000_000L, 39_100_000L);
  }

  @ParameterizedTest
  @CsvSource({"2, 12, 18", "30, 89, 92"})
  void aLastinglyStrongerSenderWins(int startS, long earliestS, long latestS) {
    Capture capture =
        Capture.of(
            lines(0, startS, LinkSelectionTest::neighbour),
            lines(startS, 100, LinkSelectionTest::both));

    assertThat(lastSegmentStartUs(capture, 1))
        .isBetween(earliestS * 1_000_000, latestS * 1_000_000);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 100_000, 3_000_000, -3_000_000, 900_000_000})
  void aStrangersClockChangesNothing(long aheadUs) {
    Capture alone = Capture.of(lines(100, 130));
    Capture oneToOne =
        Capture.of(lines(100, 130, us -> legacy(us) + "\n" + legacy(STRANGER, us + aheadUs)));
    Capture inPairs =
        Capture.of(
            lines(
                100,
                130,
                us ->
                    us % 1_000_000 == 500_000
                        ? String.join(
                            "\n",
                            legacy(STRANGER, us + aheadUs),
                            legacy(STRANGER, us + aheadUs + 9),
                            legacy(us))
                        : legacy(us)));

    assertThat(oneToOne.content()).isEqualTo(alone.content());
    assertThat(inPairs.content()).isEqualTo(alone.content());
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 95_000_000, 105_000_000})
  void aFirstLineOnAnotherClockDoesNotShiftOffsets(long clockUs) {
    assertThat(Capture.of(List.of(legacy(STRANGER, clockUs)), lines(100, 104)).content())
        .isEqualTo(Capture.of(lines(100, 104)).content());
  }

  /** A neighbour with two packets for every three of the sender's. */
  private static String neighbour(long us) {
    return us % 60_000 == 0 ? "" : legacy(STRANGER, us + 1);
  }

  private static String both(long us) {
    return legacy(us) + "\n" + neighbour(us);
  }

  private static long lastSegmentStartUs(Capture capture, int segment) {
    CsiBatch last = capture.batches().get(capture.batches().size() - 1);
    assertThat(last.getTransmitter()).isEqualTo(SENDER);
    assertThat(last.getSegment()).isEqualTo(segment);
    return capture.batches().stream()
        .filter(batch -> batch.getSegment() == segment)
        .findFirst()
        .orElseThrow()
        .getOffsetsUs()
        .get(0);
  }

  private static SourceSpec pinned(Path file, String mac) {
    return SourceSpec.parse(file.toString(), SourceOptions.DEFAULTS.reading(Mac.parse(mac), false));
  }
}
