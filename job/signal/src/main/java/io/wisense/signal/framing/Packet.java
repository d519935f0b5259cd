package io.wisense.signal.framing;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * One packet's raw CSI, as a view into the bytes of its batch.
 *
 * @param offsetUs time since the origin of the series
 */
public record Packet(long offsetUs, byte[] bytes, int start, int length, int bytesPerValue) {

  /** The real part of a subcarrier. */
  public int re(int column) {
    return value(2 * column);
  }

  /** The imaginary part of a subcarrier. */
  public int im(int column) {
    return value(2 * column + 1);
  }

  /** True if both hold the same bytes. */
  public boolean hasSameValues(Packet other) {
    return Arrays.equals(
        bytes, start, start + length, other.bytes, other.start, other.start + other.length);
  }

  private int value(int index) {
    return bytesPerValue == 1
        ? bytes[start + index]
        : (bytes[start + 2 * index + 1] << 8) | (bytes[start + 2 * index] & 0xff);
  }

  /** The same packet with bytes of its own, so that keeping it does not keep its batch. */
  Packet detached() {
    byte[] own = Arrays.copyOfRange(bytes, start, start + length);
    return new Packet(offsetUs, own, 0, length, bytesPerValue);
  }

  void writeTo(DataOutput out) throws IOException {
    out.writeLong(offsetUs);
    out.writeByte(bytesPerValue);
    out.writeInt(length);
    out.write(bytes, start, length);
  }

  static Packet read(DataInput in) throws IOException {
    long offsetUs = in.readLong();
    int bytesPerValue = in.readByte();
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new Packet(offsetUs, bytes, 0, bytes.length, bytesPerValue);
  }
}
