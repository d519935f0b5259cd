package io.wisense.formats.binary;

import io.wisense.Internal;
import io.wisense.formats.AsciiBytes;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordListener;
import io.wisense.formats.RecordRefusal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The binary datagrams of RuView and ESPectre, told apart by their first bytes. */
@Internal
public final class FrameParser {
  private FrameParser() {}

  /** True if the message is a binary frame, and not text. */
  public static boolean isFrame(byte[] bytes, int length) {
    ByteBuffer frame = view(bytes, length);
    return RuViewFrame.matches(frame) || EspectreFrame.matches(frame);
  }

  /** Reports the records of one datagram. */
  public static void parse(byte[] bytes, int length, RecordListener listener) {
    ByteBuffer frame = view(bytes, length);
    try {
      if (RuViewFrame.matches(frame)) {
        listener.packet(RuViewFrame.read(frame));
      } else if (EspectreFrame.matches(frame)) {
        EspectreFrame.read(frame, listener);
      } else {
        listener.skipped(Reason.BAD_FRAME, "its first bytes belong to no known firmware");
      }
    } catch (RecordRefusal refusal) {
      refusal.reportTo(listener);
    }
  }

  /** The signed bytes of a frame's payload. */
  static short[] payload(ByteBuffer frame, int from, int count) {
    return AsciiBytes.signedValues(frame.array(), frame.arrayOffset() + from, count);
  }

  static int unsigned8(ByteBuffer frame, int at) {
    return Byte.toUnsignedInt(frame.get(at));
  }

  static int unsigned16(ByteBuffer frame, int at) {
    return Short.toUnsignedInt(frame.getShort(at));
  }

  private static ByteBuffer view(byte[] bytes, int length) {
    return ByteBuffer.wrap(bytes, 0, length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
