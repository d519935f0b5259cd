package io.wisense.bridge.batching;

import io.wisense.bridge.clock.DeviceClock;
import io.wisense.bridge.link.LinkCounts;
import io.wisense.bridge.link.RadioLink;
import io.wisense.formats.Packet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells how long after a file's first packet, from any transmitter, its series begins. */
final class FileStartOffset {
  /** A link that begins further than this from the packets before it is on another clock. */
  private static final long SAME_CLOCK_US = 1_000_000;

  private static final long LONGEST_PAUSE_US = 10_000_000;

  /** How far the first packet's clock had run when each link was first heard. */
  private final Map<RadioLink, Long> heardAtUs = new HashMap<>();

  private @Nullable Packet first;
  private long reachedUs;
  private boolean settled;

  void add(Packet packet) {
    if (settled) {
      return;
    }
    if (first == null) {
      first = packet;
    }
    if (heardAtUs.size() < LinkCounts.MAX_LINKS) {
      heardAtUs.putIfAbsent(RadioLink.of(packet), reachedUs);
      // The series may narrow to the first field of the link's packets.
      heardAtUs.putIfAbsent(RadioLink.ofLegacyField(packet), reachedUs);
    }
    long stepUs = stepUs(first, reachedUs, packet);
    if (stepUs > 0 && stepUs <= (reachedUs == 0 ? SAME_CLOCK_US : LONGEST_PAUSE_US)) {
      reachedUs += stepUs;
    }
  }

  /** The offset of the series' first packet: 0 if the file's first timestamp says nothing of it. */
  long settle(Packet accepted) {
    settled = true;
    RadioLink link = RadioLink.of(accepted);
    Long heardUs = heardAtUs.get(link);
    heardAtUs.clear();
    // The link's own first packet is either this one or wild.
    if (first == null
        || heardUs == null
        || link.carries(first)
        || link.equals(RadioLink.ofLegacyField(first))) {
      return 0;
    }
    long stepUs = stepUs(first, heardUs, accepted);
    return Math.abs(stepUs) <= SAME_CLOCK_US ? Math.max(0, heardUs + stepUs) : 0;
  }

  private static long stepUs(Packet start, long offsetUs, Packet packet) {
    return (int) (DeviceClock.ticks(packet) - DeviceClock.ticks(start) - offsetUs);
  }
}
