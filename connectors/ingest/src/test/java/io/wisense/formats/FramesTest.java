package io.wisense.formats;

import static io.wisense.formats.Firmware.buffer;
import static io.wisense.formats.Firmware.bytes;
import static io.wisense.formats.Firmware.frame;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.formats.binary.FrameParser;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FramesTest {
  private static final int[] FROM_DC = buffer(128, "0 29-35");

  /** A record of ESPectre's C++ streamer, from device 0xbeef on channel 6 at -48 dBm. */
  static byte[] streamed(int version, int headerBytes, int flags, int receivedUs) {
    int channelAt = version == 3 ? 46 : 42;
    return frame(headerBytes + 128)
        .putShort((short) 0x4353)
        .put((byte) version)
        .put((byte) headerBytes)
        .put((byte) 3)
        .put((byte) flags)
        .putShort(10, (short) 64)
        .putShort(12, (short) 128)
        .putLong(14, 0xbeef)
        .putLong(22, 555)
        .putInt(30, receivedUs)
        .put(channelAt, (byte) 6)
        .put(channelAt + 1, (byte) -48)
        .put(headerBytes, bytes(FROM_DC))
        .array();
  }

  @Test
  void ruViewFrameNamesItsNodeAndChannel() {
    Heard heard = Heard.frame(Firmware.ruView(200, buffer(128, Firmware.LEGACY)));

    assertThat(heard.packet().node()).isEqualTo("node-200");
    assertThat(heard.packet().radio().channel()).isEqualTo(6);
    assertThat(heard.values()).isEqualTo(buffer(128, Firmware.LEGACY));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 19, 147, 149})
  void ruViewFrameOfTheWrongSizeIsRejected(int size) {
    byte[] frame = Arrays.copyOf(Firmware.ruView(1, buffer(128, Firmware.LEGACY)), size);

    assertThat(Heard.frame(frame).reason()).isEqualTo(Reason.BAD_FRAME);
  }

  @ParameterizedTest
  @CsvSource({
    "53434007, 36-63 2-28",
    "534303074000, 36-63 2-28",
    "53430101074000, 36-63 2-28",
    "53430601074000, 4-31 33-60"
  })
  void espectreHeaderFollowsFromTheSizeAndOrderFromTheChip(String header, String slots) {
    byte[] frame = HexFormat.of().parseHex(header + HexFormat.of().formatHex(bytes(FROM_DC)));
    Heard heard = Heard.frame(frame);

    assertThat(heard.values()).isEqualTo(FROM_DC);
    assertThat(heard.packet().layout().slots()).isEqualTo(Firmware.ranges(slots));
  }

  @ParameterizedTest
  @CsvSource({"3, 49", "5, 53", "6, 61", "7, 64"})
  void espectreStreamerCarriesDeviceAndTime(int version, int headerBytes) {
    Heard heard = Heard.frame(streamed(version, headerBytes, 0b1010, -1));

    assertThat(heard.packet().node()).isEqualTo("node-beef");
    assertThat(heard.packet().clockUs()).isEqualTo(0xffff_ffffL);
    assertThat(heard.packet().radio()).isEqualTo(new Radio(Mac.NONE, 6, -48, Radio.ABSENT));
    assertThat(heard.values()).isEqualTo(FROM_DC);
  }

  @Test
  void oneDatagramMayHoldSeveralRecords() {
    byte[] frame =
        frame(2 * 192 + 5).put(streamed(7, 64, 0b10, 100)).put(streamed(7, 64, 0, 200)).array();
    Heard heard = Heard.frame(frame);

    assertThat(heard.packets()).extracting(Packet::clockUs).containsExactly(100L, 555L);
    assertThat(heard.reasons()).containsExactly(Reason.BAD_FRAME);
  }

  @Test
  void staleSamplesAndUnknownVersionsGiveNoPacket() {
    assertThat(Heard.frame(streamed(5, 53, 0b10, 1)).reason()).isEqualTo(Reason.REPEAT);
    assertThat(Heard.frame(streamed(1, 48, 0b10, 1)).reason()).isEqualTo(Reason.BAD_FRAME);
  }

  @Test
  void textThatStartsLikeTheMagicIsText() {
    assertThat(FrameParser.isFrame("SCAN done\n".getBytes(US_ASCII), 10)).isFalse();
  }
}
