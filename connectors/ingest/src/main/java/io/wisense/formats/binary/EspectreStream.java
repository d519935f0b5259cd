package io.wisense.formats.binary;

import io.wisense.formats.Format;
import io.wisense.formats.Mac;
import io.wisense.formats.Packet;
import io.wisense.formats.QuietSlotMatcher;
import io.wisense.formats.Radio;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordListener;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.layouts.UnflaggedLayouts;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/** The records of ESPectre's C++ streamer, several of which may share a datagram. */
final class EspectreStream {
  private static final Map<Integer, Integer> HEADER_BYTES_BY_VERSION =
      Map.of(3, 49, 5, 53, 6, 61, 7, 64, 8, 64);
  private static final int VERSION = 2;
  private static final int HEADER_BYTES = 3;
  private static final int FLAGS = 5;
  private static final int SLOTS = 10;
  private static final int PAYLOAD_BYTES = 12;
  private static final int DEVICE_ID = 14;
  private static final int DEVICE_TIME = 22;
  private static final int RECEIVE_TIME = 30;
  private static final int TRAINING_FIELD = 62;
  private static final int RECEIVE_TIME_VALID = 1 << 1;
  private static final int FRESH = 1 << 3;

  private EspectreStream() {}

  /** True if the bytes start with one whole record. */
  static boolean matches(ByteBuffer record) {
    if (record.limit() < DEVICE_ID || record.getShort(0) != EspectreFrame.MAGIC) {
      return false;
    }
    return HEADER_BYTES_BY_VERSION.getOrDefault((int) record.get(VERSION), -1)
            == FrameParser.unsigned8(record, HEADER_BYTES)
        && FrameParser.unsigned16(record, PAYLOAD_BYTES)
            == 2 * FrameParser.unsigned16(record, SLOTS)
        && size(record) <= record.limit();
  }

  static void read(ByteBuffer frame, RecordListener listener) throws RecordRefusal {
    for (int at = 0; at < frame.limit(); ) {
      ByteBuffer record = frame.slice(at, frame.limit() - at).order(ByteOrder.LITTLE_ENDIAN);
      if (!matches(record)) {
        throw new RecordRefusal(
            Reason.BAD_FRAME, "an ESPectre datagram does not end with a whole record");
      }
      try {
        listener.packet(packet(record));
      } catch (RecordRefusal refusal) {
        refusal.reportTo(listener);
      }
      at += size(record);
    }
  }

  private static Packet packet(ByteBuffer record) throws RecordRefusal {
    int version = record.get(VERSION);
    int flags = record.get(FLAGS);
    if (version == 5 && (flags & FRESH) == 0) {
      throw new RecordRefusal(Reason.REPEAT, "");
    }
    short[] values =
        FrameParser.payload(
            record, record.get(HEADER_BYTES), FrameParser.unsigned16(record, PAYLOAD_BYTES));
    int channelAt = version == 3 ? 46 : 42;
    var radio =
        new Radio(
            Mac.NONE,
            FrameParser.unsigned8(record, channelAt),
            record.get(channelAt + 1),
            Radio.ABSENT);
    int clockUs = record.getInt((flags & RECEIVE_TIME_VALID) != 0 ? RECEIVE_TIME : DEVICE_TIME);
    return new Packet(
        Format.ESPECTRE,
        "node-" + Long.toHexString(record.getLong(DEVICE_ID)),
        radio,
        layouts(version < 8 ? 0 : record.get(TRAINING_FIELD)).choose(values),
        Integer.toUnsignedLong(clockUs),
        Packet.NO_TIME,
        values);
  }

  /** The empty slots alone would mistake an HT-LTF whose edges have faded for an L-LTF. */
  private static QuietSlotMatcher layouts(int trainingField) {
    return switch (trainingField) {
      case 1 -> UnflaggedLayouts.LEGACY_ALONE;
      case 2, 3 -> UnflaggedLayouts.HT20_ALONE;
      default -> UnflaggedLayouts.ANY_CHIP;
    };
  }

  private static int size(ByteBuffer record) {
    return record.get(HEADER_BYTES) + FrameParser.unsigned16(record, PAYLOAD_BYTES);
  }
}
