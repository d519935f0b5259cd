package io.wisense.bridge.batching;

import io.wisense.formats.Layout;
import io.wisense.formats.Packet;
import io.wisense.formats.Radio;
import io.wisense.schemas.CsiBatch;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Packs packets into a batch: usable subcarriers only, real before imaginary, as narrow as fits.
 */
final class BatchPayload {
  private BatchPayload() {}

  static void fill(CsiBatch batch, Layout layout, List<Packet> packets) {
    int[] slots = layout.slots();
    boolean wide = packets.stream().anyMatch(packet -> needsTwoBytes(packet.values()));
    batch.setBytesPerValue(wide ? 2 : 1);
    batch.setValues(wide ? twoBytes(packets, slots) : oneByte(packets, slots));
    batch.setRssiDbm(perPacket(packets, Radio::rssiDbm));
    batch.setMcs(perPacket(packets, Radio::mcs));
  }

  private static boolean needsTwoBytes(short[] values) {
    int spill = 0;
    for (short value : values) {
      spill |= value + 128;
    }
    return spill >>> Byte.SIZE != 0;
  }

  private static ByteBuffer oneByte(List<Packet> packets, int[] slots) {
    byte[] bytes = new byte[packets.size() * slots.length * 2];
    int at = 0;
    for (Packet packet : packets) {
      short[] values = packet.values();
      for (int slot : slots) {
        bytes[at++] = (byte) values[2 * slot + 1];
        bytes[at++] = (byte) values[2 * slot];
      }
    }
    return ByteBuffer.wrap(bytes);
  }

  private static ByteBuffer twoBytes(List<Packet> packets, int[] slots) {
    var bytes =
        ByteBuffer.allocate(packets.size() * slots.length * 2 * Short.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    for (Packet packet : packets) {
      for (int slot : slots) {
        bytes.putShort(packet.values()[2 * slot + 1]).putShort(packet.values()[2 * slot]);
      }
    }
    return bytes.flip().order(ByteOrder.BIG_ENDIAN);
  }

  private static ByteBuffer perPacket(List<Packet> packets, ToIntFunction<Radio> field) {
    var bytes = ByteBuffer.allocate(packets.size());
    for (Packet packet : packets) {
      int value = field.applyAsInt(packet.radio());
      if (value == Radio.ABSENT) {
        return ByteBuffer.allocate(0);
      }
      bytes.put((byte) value);
    }
    return bytes.flip();
  }
}
