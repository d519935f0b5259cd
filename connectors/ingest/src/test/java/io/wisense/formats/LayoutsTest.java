package io.wisense.formats;

import static io.wisense.formats.Firmware.buffer;
import static io.wisense.formats.Firmware.ranges;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The expected slots are those of ESP-IDF's tables and of real captures, by ascending frequency.
 */
class LayoutsTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, 0, 128, 38-63 2-26, -26",
    "1, 0, 0, 0, 128, 6-31 33-58, -58",
    "2, 0, 0, 0, 128, 6-31 33-58, 6",
    "2, 1, 1, 1, 128, 6-31 33-58, 6",
    "0, 1, 0, 0, 256, 38-63 2-26 100-127 65-92, -26 -28",
    "0, 1, 0, 1, 384, 38-63 2-26 100-127 65-92 164-191 129-156, -26 -28 -28",
    "1, 1, 0, 0, 256, 6-31 33-58 68-95 97-124, -58 -60",
    "2, 1, 0, 0, 256, 6-31 33-58 68-95 97-124, 6 4",
    "1, 1, 0, 1, 376, 6-31 33-58 66-93 95-122 128-155 157-184, -58 -60 -60",
    "2, 1, 0, 1, 380, 6-31 33-58 68-95 97-124 131-158 160-187, 6 4 4",
    "1, 1, 1, 0, 384, 6-31 33-58 134-190 66-122, -58 -58",
    "2, 1, 1, 0, 384, 6-31 33-58 134-190 66-122, 6 -58",
    "1, 1, 1, 1, 612, 6-31 33-58 127-183 66-122 248-304 187-243, -58 -58 -58",
    "2, 1, 1, 1, 612, 6-31 33-58 127-183 66-122 248-304 187-243, 6 -58 -58"
  })
  void flagsDecideOnClassicChips(
      int secondary,
      int sigMode,
      int bandwidth,
      int stbc,
      int length,
      String slots,
      String lowest) {
    String radio = Firmware.radio(secondary, sigMode, bandwidth, stbc, 1);
    Layout layout =
        Heard.line(Firmware.espCsi(Firmware.SENDER, radio, buffer(length, ""))).packet().layout();

    assertThat(layout.slots()).isEqualTo(ranges(slots));
    assertThat(
            Firmware.join(
                layout.blocks().stream().mapToInt(block -> block.getSubcarriers().get(0)).toArray(),
                " "))
        .isEqualTo(lowest);
    assertThat(layout.blocks())
        .allSatisfy(
            block ->
                assertThat(block.getUpperHalfTurned())
                    .isEqualTo(block.getSubcarriers().size() == 114));
  }

  @ParameterizedTest
  @CsvSource({
    "52, '', 0-25, false",
    "106, 26, 0-25 27-52, false",
    "114, 28, 0-27 29-56, true",
    "228, 28 85, 0-27 29-84 86-113, false",
    "228, 0 57, 29-56 1-28 86-113 58-85, false",
    "234, 57-59, 0-56 60-116, true",
    "468, 57-59 174-176, 0-56 60-173 177-233, false",
    "490, 121-123, 0-120 124-244, false",
    "490, 0-1 244, 123-243 2-122, false",
    "128, 0-3 32 61-63, 4-31 33-60, true",
    "256, 0-5 63-65 123-127, 6-62 66-122, true",
    "256, 0-3 32 61-67 96 125-127, 4-31 33-60 68-95 97-124, false",
    "512, 0-5 127-129 251-255, 6-126 130-250, false",
    "512, 0-1 123-133 255, 134-254 2-122, false"
  })
  void lengthAndQuietSlotsDecideOnNewerChips(
      int length, String quiet, String slots, boolean verified) {
    Layout layout = Heard.line(Firmware.newerChip(buffer(length, quiet))).packet().layout();

    assertThat(layout.slots()).isEqualTo(ranges(slots));
    assertThat(layout.verified()).isEqualTo(verified);
  }

  @ParameterizedTest
  @CsvSource({
    "128, 27-37, 38-63 2-26",
    "128, 2-5 32 59-63, 6-31 33-58",
    "128, 29-35, 36-63 2-28",
    "128, 2-3 32 61-63, 4-31 33-60",
    "234, 57-59, 0-56 60-116",
    "256, 27-37 64 93-99, 38-63 2-26 100-127 65-92",
    "256, 2-5 32 59-67 96 125-127, 6-31 33-58 68-95 97-124",
    "256, 2-5 63-65 123-127, 6-62 66-122",
    "384, 2-5 32 59-65 123-133 191, 134-190 66-122",
    "384, 27-37 93-99 157-163, 38-63 2-26 100-127 65-92 164-191 129-156"
  })
  void quietSlotsDecideWithoutFlagsDespiteNoise(int length, String quiet, String slots) {
    int[] values = buffer(length, quiet);
    var random = new Random(length);
    Arrays.setAll(values, i -> values[i] + random.nextInt(-4, 5));

    assertThat(Heard.frame(Firmware.ruView(1, values)).packet().layout().slots())
        .isEqualTo(ranges(slots));
  }

  @Test
  void whatNoDocumentDescribesIsRefusedByName() {
    Heard flagged =
        Heard.line(
            Firmware.espCsi(Firmware.SENDER, Firmware.radio(2, 1, 1, 0, 1), buffer(256, "")));
    Heard radar =
        Heard.line(Firmware.radar30(216, "[" + Firmware.join(buffer(216, ""), ",") + "]"));
    Heard newer = Heard.line(Firmware.newerChip(buffer(436, "")));
    Heard noGuards = Heard.frame(Firmware.ruView(1, buffer(256, "")));

    assertThat(List.of(flagged, radar, newer, noGuards))
        .extracting(Heard::reason)
        .containsOnly(Reason.UNKNOWN_LAYOUT);
    assertThat(flagged.details().get(0)).contains("256 values", "HT40");
    assertThat(radar.details().get(0)).contains("esp-radar", "216");
    assertThat(newer.details().get(0)).contains("436 values");
  }
}
