package io.wisense.formats;

import io.wisense.Internal;
import java.util.Arrays;

/**
 * One whole CSI record.
 *
 * @param node the receiver's own id, or empty if the format has none
 * @param clockUs the receiver's 32-bit microsecond clock, unsigned, or {@link #NO_TIME}
 * @param hostUs microseconds since 1970 at which a host received it, or {@link #NO_TIME}
 * @param values the firmware's buffer: imaginary then real for each slot, unused slots included
 */
public record Packet(
    Format format,
    String node,
    Radio radio,
    Layout layout,
    long clockUs,
    long hostUs,
    short[] values) {
  /** Stands for a time that the record does not carry. */
  public static final long NO_TIME = Long.MIN_VALUE;

  /** The same packet, as received by a host at the given time. */
  public Packet receivedAt(long timeUs) {
    return new Packet(format, node, radio, layout, clockUs, timeUs, values);
  }

  @Internal
  public Packet withoutNode() {
    return new Packet(format, "", radio, layout, clockUs, hostUs, values);
  }

  @Internal
  public Packet withTransmitter(long transmitter) {
    var other = new Radio(transmitter, radio.channel(), radio.rssiDbm(), radio.mcs());
    return new Packet(format, node, other, layout, clockUs, hostUs, values);
  }

  /** The first block of the buffer alone, which has the given layout. */
  @Internal
  public Packet narrowedTo(Layout firstBlock) {
    return new Packet(
        format,
        node,
        radio,
        firstBlock,
        clockUs,
        hostUs,
        Arrays.copyOf(values, firstBlock.valueCount()));
  }

  /** True for microseconds since 1970 that fall between 2001 and 2100, and so are no uptime. */
  @Internal
  public static boolean isDate(long timeUs) {
    return timeUs >= 1_000_000_000_000_000L && timeUs < 4_102_444_800_000_000L;
  }
}
