package io.wisense.formats.binary;

import io.wisense.formats.Format;
import io.wisense.formats.Layout;
import io.wisense.formats.Packet;
import io.wisense.formats.Radio;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordListener;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.layouts.NewerLayouts;
import io.wisense.formats.layouts.UnflaggedLayouts;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** ESPectre's datagrams. Its Python streamer's three headers differ only in the datagram's size. */
final class EspectreFrame {
  static final short MAGIC = 0x4353;

  private static final int CHIP = 2;
  private static final int HT20_VALUES = 128;

  private EspectreFrame() {}

  /**
   * The magic number reads "SC", so text that starts that way is told by having no control byte.
   */
  static boolean matches(ByteBuffer frame) {
    return frame.limit() >= 4
        && frame.getShort(0) == MAGIC
        && IntStream.range(2, frame.limit()).anyMatch(at -> frame.get(at) < '\t');
  }

  static void read(ByteBuffer frame, RecordListener listener) throws RecordRefusal {
    if (EspectreStream.matches(frame)) {
      EspectreStream.read(frame, listener);
      return;
    }
    int headerBytes = headerBytes(frame);
    short[] values = FrameParser.payload(frame, headerBytes, frame.limit() - headerBytes);
    Layout layout = layout(headerBytes == 4 ? 0 : frame.get(CHIP), values);
    listener.packet(
        new Packet(
            Format.ESPECTRE, "", Radio.UNKNOWN, layout, Packet.NO_TIME, Packet.NO_TIME, values));
  }

  private static int headerBytes(ByteBuffer frame) throws RecordRefusal {
    int size = frame.limit();
    if (size >= 7 && size == 7 + 2 * FrameParser.unsigned16(frame, 5)) {
      return 7;
    }
    if (size >= 6 && size == 6 + 2 * FrameParser.unsigned16(frame, 4)) {
      return 6;
    }
    // The first header has one byte for the count, so 256 slots read as 0.
    if (size % 2 == 0 && (size - 4) / 2 % 256 == FrameParser.unsigned8(frame, 2)) {
      return 4;
    }
    throw new RecordRefusal(
        Reason.BAD_FRAME,
        "an ESPectre frame of "
            + size
            + " bytes fits no known header; of its C++ streamer, only versions 3 and 5 to 8 are read");
  }

  private static Layout layout(int chip, short[] values) throws RecordRefusal {
    return switch (values.length == HT20_VALUES ? chip : 0) {
      case 1, 2, 3, 4 -> UnflaggedLayouts.HT20_FROM_DC;
      case 5, 6 -> NewerLayouts.HT20_ASCENDING;
      default -> UnflaggedLayouts.ANY_CHIP.choose(values);
    };
  }
}
