package io.wisense.bridge;

import static io.wisense.bridge.Capture.lines;
import static io.wisense.formats.Firmware.buffer;
import static io.wisense.formats.Firmware.legacy;
import static io.wisense.formats.Firmware.radio;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.formats.Firmware;
import io.wisense.formats.Format;
import io.wisense.formats.Heard;
import io.wisense.formats.Layout;
import io.wisense.formats.Packet;
import io.wisense.formats.Radio;
import io.wisense.formats.Reason;
import io.wisense.schemas.SubcarrierBlock;
import io.wisense.schemas.TrainingField;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Public reports about reading ESP32 CSI, each with the behaviour that its reporter needed. For a
 * slow reader (esp-csi 62), see {@link BridgeTest}; for noise in the guard slots (esp-idf 6703),
 * {@code InspectionTest}.
 */
class BugReportsTest {
  private static final int[] LEGACY = buffer(128, Firmware.LEGACY_SECONDARY);

  @Test // esp-csi 186, 244
  void wrongFieldCountsAndOpenListsCostOnlyTheirLine() {
    List<String> lines = lines(0, 2);
    lines.set(10, lines.get(10).replace(",-96,", ",-96,4,4,4,4,4,4,"));
    lines.set(20, lines.get(20).substring(0, 300));

    assertThat(Capture.of(lines).tally().describe())
        .isEqualTo(
            "98 accepted, 0 ignored, 2 rejected (record cut short: 1, wrong number of columns: 1), 2.0% of records");
  }

  @Test // ESP32-CSI-Tool 114
  void oneMissingValueIsNotPadded() {
    assertThat(
            Heard.line(Firmware.csiTool(radio(1, 0, 0, 0, 5), 128, Arrays.copyOf(LEGACY, 127)))
                .reason())
        .isEqualTo(Reason.WRONG_COUNT);
  }

  @Test // ESP32-CSI-Tool 19
  void aWatchdogMessageCostsTheRecordThatItCutsAndLeavesAGap() {
    List<String> before = lines(0, 1);
    before.add(
        legacy(1_000_000).replaceFirst("-31", "-3\033[0;31mE (5301) task_wdt: watchdog\033[0m\n1"));
    Capture capture = Capture.of(before, lines(21, 22));

    assertThat(capture.tally().rejected()).isOne();
    assertThat(capture.offsetsUs()).hasSize(100).containsSequence(980_000L, 21_000_000L);
  }

  @Test // ESP32-CSI-Tool 26
  void aStationMayLeaveAndComeBackWithAnotherPacketType() {
    List<String> before = lines(0, 5);
    before.add("I (9120) wifi:station: 1a:00:00:00:00:00 leave, AID = 1");
    Capture capture = Capture.of(before, lines(8, 13, Firmware::ht40));

    assertThat(capture.tally().describe())
        .isEqualTo("500 accepted, 1 ignored (log or other text: 1), 0 rejected");
    assertThat(capture.batches().get(9).getBlocks()).hasSize(2);
  }

  @Test // ESP32-CSI-Tool 35
  void bytesThatAreNotTextPointToTheBaudRate() {
    byte[] noise = new byte[5000];
    new Random(6).nextBytes(noise);

    assertThatThrownBy(() -> Capture.of(noise)).hasMessageContaining("baud rate");
    assertThat(Capture.of(List.of(new String(noise, ISO_8859_1)), lines(0, 1)).tally().accepted())
        .isEqualTo(50);
  }

  @Test // ESP32-CSI-Tool 111
  void powerShellsUtf16IsRead() {
    assertThat(Capture.of(("\uFEFF" + legacy(1) + "\r\n").getBytes(UTF_16LE)).tally().accepted())
        .isOne();
  }

  @Test // esp-csi 232
  void base64IsDecodedStrictly() {
    String sound = Base64.getEncoder().encodeToString(Firmware.bytes(buffer(104, "")));

    assertThat(Heard.line(Firmware.radar30(104, sound.replace("=", ""))).reason())
        .isEqualTo(Reason.BAD_BASE64);
    assertThat(Heard.line(Firmware.radar30(104, "*" + sound.substring(1))).reason())
        .isEqualTo(Reason.BAD_BASE64);
    assertThat(Heard.line(Firmware.radar30(104, sound.substring(4))).reason())
        .isEqualTo(Reason.WRONG_COUNT);
  }

  @Test // ESP32-CSI-Tool 12
  void len384With128ValuesIsTheLegacyFieldInThatFormatOnly() {
    assertThat(
            Heard.line(Firmware.csiTool(radio(1, 1, 1, 0, 5), 384, LEGACY))
                .packet()
                .layout()
                .name())
        .startsWith("L-LTF");
    assertThat(Heard.line(legacy(5).replace(",128,", ",384,")).reason())
        .isEqualTo(Reason.WRONG_COUNT);
  }

  @Test // esp-csi 173, 75
  void alternatingLengthsGiveOnlyTheFieldThatTheyShare() {
    Capture capture =
        Capture.of(
            lines(
                0,
                9,
                us ->
                    us % 60_000 == 20_000
                        ? Firmware.espCsi(Firmware.SENDER, radio(2, 1, 0, 0, us), buffer(256, ""))
                        : Firmware.ht40(us)));

    assertThat(capture.tally().describe()).startsWith("450 accepted, 0 ignored");
    assertThat(capture.batches())
        .allMatch(batch -> batch.getValues().remaining() == 104 * batch.getMcs().remaining());
  }

  @Test // ESP32-CSI-Tool 47
  void theSecondaryChannelDecidesWhereTheZerosAre() {
    assertThat(
            valuesSent(Firmware.csiTool(radio(0, 0, 0, 0, 5), 128, buffer(128, Firmware.LEGACY))))
        .doesNotContain(0);
    assertThat(valuesSent(Firmware.csiTool(radio(1, 0, 0, 0, 5), 128, LEGACY))).doesNotContain(0);
  }

  @Test // esp-csi 45
  void theInvalidFirstWordIsLeftOut() {
    int[] values = buffer(128, Firmware.LEGACY);
    Arrays.fill(values, 0, 4, 101);

    assertThat(valuesSent(Firmware.csiTool(radio(0, 0, 0, 0, 5), 128, values)))
        .hasSize(2 * 51)
        .doesNotContain(101);
  }

  @Test // csi_hr 5
  void newerChipsHaveFifteenColumns() {
    Packet packet = Heard.line(Firmware.newerChip(buffer(234, "57-59"))).packet();

    assertThat(packet.format()).isEqualTo(Format.ESP_CSI_15);
    assertThat(packet.clockUs()).isEqualTo(859_517);
    assertThat(packet.radio()).isEqualTo(new Radio(0x1a0000000000L, 8, -23, Radio.ABSENT));
  }

  @Test // esp-idf 14271
  void theC6HasNoLegacyBlock() {
    Layout layout =
        Heard.line(Firmware.newerChip(buffer(256, "0-5 63-65 123-127"))).packet().layout();

    assertThat(layout.blocks())
        .extracting(SubcarrierBlock::getTrainingField)
        .containsExactly(TrainingField.HT_LTF);
  }

  @Test // esp-idf 18982
  void twelveBitComponentsAreUnpacked() {
    int[] packed = Arrays.copyOf(new int[] {-56, 0, 44, 1, -1, 15, 0, 8, -1, 7}, 106);

    assertThat(Heard.line(Firmware.newerChip(packed)).values())
        .hasSize(52)
        .startsWith(200, 300, -1, -2048, 2047);
  }

  @Test // esp-csi 182
  void theTimestampGivesSpacingAndTheHostTheTimeOfDay() {
    Instant before = Instant.now().minusSeconds(1);
    Capture capture = Capture.of(List.of(legacy(-1_046_486_366), legacy(-1_046_386_285)));

    assertThat(capture.offsetsUs()).containsExactly(0L, 100_081L);
    assertThat(capture.batches().get(0).getOrigin()).isBetween(before, Instant.now());
  }

  @Test // esp-csi 27
  void unevenSpacingIsKeptAndRepeatsAreDropped() {
    Capture capture =
        Capture.of(
            LongStream.of(0, 0, 10_000, 410_000, 410_000, 1_010_000, 1_010_300)
                .mapToObj(Firmware::legacy)
                .toList());

    assertThat(capture.offsetsUs()).containsExactly(0L, 10_000L, 410_000L, 1_010_000L, 1_010_300L);
    assertThat(capture.tally().count(Reason.REPEAT)).isEqualTo(2);
  }

  @Test // RuView 101
  void severalTransmittersAreKeptApart() {
    Capture capture =
        Capture.of(
            lines(0, 9, us -> legacy(us % 60_000 == 0 ? Firmware.STRANGER : Firmware.SENDER, us)));

    assertThat(capture.transmitters()).containsExactly(Firmware.SENDER);
    assertThat(capture.tally().accepted()).isEqualTo(300);
  }

  @ParameterizedTest // RuView 517
  @ValueSource(ints = {0xC5110002, 0xC5110006, 0xC511A110, 0xC5118100})
  void otherMessagesOnThePortAreNotErrors(int magic) {
    assertThat(Heard.frame(Firmware.frame(32).putInt(magic).array()).reason())
        .isEqualTo(Reason.OTHER_MESSAGE)
        .matches(reason -> !reason.rejected());
  }

  @Test // RuView 1348
  void rssiIsNotReadFromTheSequenceNumber() {
    assertThat(Heard.frame(Firmware.ruView(1, LEGACY)).packet().radio().rssiDbm()).isEqualTo(-61);
  }

  @Test // RuView 1009, ESPectre 67
  void aCountOf256SlotsIsNotZero() {
    int[] values = buffer(512, "0-5 127-129 251-255");

    assertThat(Heard.frame(Firmware.ruView(1, values)).values()).isEqualTo(values);
    assertThat(
            Heard.frame(Firmware.frame(516).putInt(0x4353).put(Firmware.bytes(values)).array())
                .values())
        .isEqualTo(values);
  }

  private static byte[] valuesSent(String line) {
    return Capture.of(List.of(line)).batches().get(0).getValues().array();
  }
}
