package io.wisense.signal;

import io.wisense.Internal;
import io.wisense.schemas.facility.Assignment;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Which second of which device something belongs to.
 *
 * @param originMs time of the series' first packet
 * @param endS seconds from the origin to the end of this second
 * @param replay true if the series comes from a file
 * @param notice what an installer said in this second
 * @param clockAheadS how far the series' times are ahead of Kafka's clock
 * @param movement what motion rejection has seen a body do
 * @param assignment what a facility file said of the device then
 */
public record Stamp(
    String device,
    long originMs,
    long endS,
    boolean replay,
    int packets,
    long receivedAtMs,
    RoomNotice notice,
    int clockAheadS,
    Movement movement,
    @Nullable Assignment assignment) {
  /** A second that has not been through motion rejection. */
  public Stamp(
      String device,
      long originMs,
      long endS,
      boolean replay,
      int packets,
      long receivedAtMs,
      RoomNotice notice,
      int clockAheadS) {
    this(
        device,
        originMs,
        endS,
        replay,
        packets,
        receivedAtMs,
        notice,
        clockAheadS,
        Movement.NONE,
        null);
  }

  /** A second without a notice, on a clock that agrees with Kafka's. */
  public Stamp(
      String device, long originMs, long endS, boolean replay, int packets, long receivedAtMs) {
    this(device, originMs, endS, replay, packets, receivedAtMs, RoomNotice.NONE, 0);
  }

  /** The same second with another count of usable packets. */
  public Stamp withPackets(int usable) {
    return new Stamp(
        device,
        originMs,
        endS,
        replay,
        usable,
        receivedAtMs,
        notice,
        clockAheadS,
        movement,
        assignment);
  }

  /** The same second with what a body has done in it. */
  @Internal
  public Stamp with(Movement seen) {
    return new Stamp(
        device,
        originMs,
        endS,
        replay,
        packets,
        receivedAtMs,
        notice,
        clockAheadS,
        seen,
        assignment);
  }

  /** The same second of a device that a facility file speaks of. */
  @Internal
  public Stamp with(@Nullable Assignment given) {
    return new Stamp(
        device,
        originMs,
        endS,
        replay,
        packets,
        receivedAtMs,
        notice,
        clockAheadS,
        movement,
        given);
  }

  /** The end of this second. */
  public Instant time() {
    return Instant.ofEpochMilli(originMs).plusSeconds(endS);
  }
}
