package io.wisense.signal;

import java.time.Instant;

/**
 * Which second of which device something belongs to.
 *
 * @param originMs time of the series' first packet
 * @param endS seconds from the origin to the end of this second
 * @param replay true if the series comes from a file
 * @param notice what an installer said in this second
 */
public record Stamp(
    String device,
    long originMs,
    long endS,
    boolean replay,
    int packets,
    long receivedAtMs,
    RoomNotice notice) {
  /** A second without a notice. */
  public Stamp(
      String device, long originMs, long endS, boolean replay, int packets, long receivedAtMs) {
    this(device, originMs, endS, replay, packets, receivedAtMs, RoomNotice.NONE);
  }

  /** The same second with another count of usable packets. */
  public Stamp withPackets(int usable) {
    return new Stamp(device, originMs, endS, replay, usable, receivedAtMs, notice);
  }

  /** The end of this second. */
  public Instant time() {
    return Instant.ofEpochMilli(originMs).plusSeconds(endS);
  }
}
