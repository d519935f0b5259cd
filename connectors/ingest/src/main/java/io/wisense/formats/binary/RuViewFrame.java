package io.wisense.formats.binary;

import io.wisense.Internal;
import io.wisense.formats.Format;
import io.wisense.formats.Layout;
import io.wisense.formats.Mac;
import io.wisense.formats.Packet;
import io.wisense.formats.Radio;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.layouts.NewerLayouts;
import io.wisense.formats.layouts.UnflaggedLayouts;
import java.nio.ByteBuffer;

/** RuView's datagram: a 20-byte header and the driver's buffer, with no time and no transmitter. */
@Internal
public final class RuViewFrame {
  private static final int CSI_MAGIC = 0xC5110001;
  private static final int HEADER_BYTES = 20;
  private static final int NODE = 4;
  private static final int ANTENNAS = 5;
  private static final int SLOTS = 6;
  private static final int FREQUENCY_MHZ = 8;
  private static final int RSSI = 16;

  private RuViewFrame() {}

  /** True for all of RuView's messages, which share the upper half of their magic number. */
  static boolean matches(ByteBuffer frame) {
    return frame.limit() >= Integer.BYTES && frame.getInt(0) >>> 16 == CSI_MAGIC >>> 16;
  }

  static Packet read(ByteBuffer frame) throws RecordRefusal {
    if (frame.getInt(0) != CSI_MAGIC) {
      throw otherMessage();
    }
    int count = frame.limit() - HEADER_BYTES;
    if (count < 0
        || count
            != 2 * FrameParser.unsigned16(frame, SLOTS) * FrameParser.unsigned8(frame, ANTENNAS)) {
      throw new RecordRefusal(
          Reason.BAD_FRAME,
          "a RuView frame of " + frame.limit() + " bytes disagrees with its header");
    }
    if (frame.get(ANTENNAS) != 1) {
      throw new RecordRefusal(
          Reason.UNKNOWN_LAYOUT, "RuView frames are documented for one antenna only");
    }
    var radio =
        new Radio(Mac.NONE, channel(frame.getInt(FREQUENCY_MHZ)), frame.get(RSSI), Radio.ABSENT);
    return packet(
        FrameParser.unsigned8(frame, NODE), radio, FrameParser.payload(frame, HEADER_BYTES, count));
  }

  public static Packet packet(int node, Radio radio, short[] buffer) throws RecordRefusal {
    short[] values = NewerLayouts.unpacked(buffer);
    Layout layout = UnflaggedLayouts.ANY_CHIP.choose(values);
    return new Packet(
        Format.RUVIEW, "node-" + node, radio, layout, Packet.NO_TIME, Packet.NO_TIME, values);
  }

  public static RecordRefusal otherMessage() {
    return new RecordRefusal(
        Reason.OTHER_MESSAGE, "RuView's own summaries: vitals, features or status");
  }

  private static int channel(int frequencyMhz) {
    if (frequencyMhz >= 2412 && frequencyMhz <= 2484) {
      return Math.min(14, (frequencyMhz - 2407) / 5);
    }
    return frequencyMhz > 5000 && frequencyMhz < 6000 ? (frequencyMhz - 5000) / 5 : 0;
  }
}
