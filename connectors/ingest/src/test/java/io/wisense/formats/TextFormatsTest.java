package io.wisense.formats;

import static io.wisense.formats.Firmware.buffer;
import static io.wisense.formats.Firmware.join;
import static io.wisense.formats.Firmware.radio;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormatsTest {
  private static final int[] RADAR = buffer(104, "");
  private static final int[] LEGACY = buffer(128, Firmware.LEGACY);

  @Test
  void espCsiLineGivesItsRadioFieldsAndValues() {
    Heard heard = Heard.line(Firmware.ht40(35_519_333));

    assertThat(heard.packet().format()).isEqualTo(Format.ESP_CSI_25);
    assertThat(heard.packet().radio()).isEqualTo(new Radio(0x1a0000000000L, 11, -57, 128 + 3));
    assertThat(heard.packet().clockUs()).isEqualTo(35_519_333);
    assertThat(heard.values()).isEqualTo(buffer(384, Firmware.HT40));
  }

  @ParameterizedTest
  @CsvSource({
    "ESP_RADAR_27, '7,0,walk', '', false",
    "ESP_RADAR_28, '7,1234,0,unknown', '', false",
    "ESP_RADAR_28, '7,1234,0,', '', true",
    "ESP_RADAR_30, '7,2025-07-10 15:34:26.714,0,unknown', '20,-3,', false",
    "ESP_RADAR_30, '7,1234,0,unknown', '20,-3,', true"
  })
  void espRadarIsReadInEveryForm(Format format, String opening, String gains, boolean base64) {
    String data =
        base64
            ? Base64.getEncoder().encodeToString(Firmware.bytes(RADAR))
            : "\"[" + join(RADAR, ", ") + "]\"";
    Heard heard =
        Heard.line(
            "CSI_DATA,%s,00:00:00:00:00:00,%s,%s104,0,%s"
                .formatted(opening, radio(0, 1, 0, 0, 99), gains, data));

    assertThat(heard.packet().format()).isEqualTo(format);
    assertThat(heard.packet().clockUs()).isEqualTo(99);
    assertThat(heard.packet().layout().slots()).isEqualTo(Firmware.ranges("0-51"));
    assertThat(heard.values()).isEqualTo(RADAR);
  }

  @Test
  void wiEspTakesItsTimestampFromTheEnd() {
    Heard heard =
        Heard.line("12:00:01.250 -> " + Firmware.wiEsp(buffer(256, Firmware.HT20), 4_000_000_000L));

    assertThat(heard.packet().format()).isEqualTo(Format.WI_ESP);
    assertThat(heard.packet().clockUs()).isEqualTo(4_000_000_000L);
    assertThat(Mac.format(heard.packet().radio().transmitter())).isEqualTo(Firmware.SENDER);
    assertThat(heard.values()).isEqualTo(buffer(256, Firmware.HT20));
  }

  @Test
  void wiEspAsPublishedIsRefusedWithTheCure() {
    Heard heard = Heard.line("2:1A:00:00:00:00:00:123456:");

    assertThat(heard.reason()).isEqualTo(Reason.NO_CSI_VALUES);
    assertThat(heard.details().get(0)).contains("Wi-ESP", "csi.c");
  }

  @Test
  void ruViewLogIsTimedByItsHost() {
    String hex = HexFormat.of().formatHex(Firmware.bytes(LEGACY));
    Heard heard =
        Heard.line(
            "{\"timestamp\": 1775182186.25, \"node_id\": 2, \"rssi\": 1, \"iq_hex\": \""
                + hex
                + "\"}");

    assertThat(heard.packet().node()).isEqualTo("node-2");
    assertThat(heard.packet().hostUs()).isEqualTo(1_775_182_186_250_000L);
    assertThat(heard.packet().radio().rssiDbm()).isEqualTo(Radio.ABSENT);
    assertThat(heard.values()).isEqualTo(LEGACY);
  }

  @ParameterizedTest
  @CsvSource({"32767, true", "-32768, true", "32768, false", "-32769, false", "4294967297, false"})
  void valuesHaveSixteenBits(String value, boolean sound) {
    Heard heard = Heard.line(Firmware.legacy(1).replace("[0,", "[" + value + ","));

    if (sound) {
      assertThat(heard.values()[0]).isEqualTo(Integer.parseInt(value));
    } else {
      assertThat(heard.reason()).isEqualTo(Reason.BAD_VALUE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"[0,,", "[0-", "[--1,", "[0.5,", "[,0,", "[-,"})
  void aListHoldsIntegersOnly(String opening) {
    assertThat(Heard.line(Firmware.legacy(1).replace("[0,", opening)).reason())
        .isEqualTo(Reason.BAD_VALUE);
  }

  @Test
  void amplitudesAreNotTakenForRawValues() {
    int[] amplitudes =
        IntStream.range(0, 128).map(slot -> slot % 64 >= 27 && slot % 64 <= 37 ? 0 : 25).toArray();
    int[] positiveRaw = IntStream.of(LEGACY).map(Math::abs).toArray();
    String radio = radio(0, 1, 0, 0, 5);

    assertThat(Heard.line(Firmware.csiTool(radio, 256, amplitudes)).reason())
        .isEqualTo(Reason.NO_CSI_VALUES);
    assertThat(Heard.line(Firmware.csiTool(radio, 384, Arrays.copyOf(amplitudes, 64))).reason())
        .isEqualTo(Reason.NO_CSI_VALUES);
    assertThat(Heard.line(Firmware.csiTool(radio, 256, positiveRaw)).values())
        .isEqualTo(positiveRaw);
  }

  @Test
  void gluedRecordsAreEachJudgedAlone() {
    Heard heard =
        Heard.line(Firmware.legacy(1).substring(0, 200) + Firmware.legacy(2) + Firmware.legacy(3));

    assertThat(heard.packets()).extracting(Packet::clockUs).containsExactly(2L, 3L);
    assertThat(heard.reasons()).containsExactly(Reason.BAD_VALUE);
  }

  @Test
  void aRecordWithADamagedMarkerIsRejectedNotIgnored() {
    assertThat(Heard.line(Firmware.legacy(1).replace("CSI_DATA", "CSI_DTA")).reason())
        .isEqualTo(Reason.BAD_FIELD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      type,role,mac,local_timestamp,len,CSI_DATA,timestamp | HEADER
      type,id,mac,local_timestamp,len,first_word,data      | HEADER
      RADAR_DADA,1,2,3                                     | OTHER_MESSAGE
      I (512) wifi: station: 02:0a:00:00:00:06, aid [1]    | OTHER_TEXT
      ;;;                                                  | BLANK
      <CSI><address>1a:00:00:00:00:00</address>            | UNSUPPORTED_FORMAT
      WISENSE2,1,text,x                                    | UNSUPPORTED_FORMAT
      CSI_DATA,1,1a:00:00:00:00:00,[1 2]                   | BAD_COLUMNS
      """)
  void otherLinesAreNamed(String line, Reason reason) {
    assertThat(Heard.line(line).reason()).isEqualTo(reason);
  }
}
