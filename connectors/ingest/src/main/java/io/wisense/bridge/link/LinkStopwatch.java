package io.wisense.bridge.link;

import io.wisense.bridge.clock.DeviceClock;
import io.wisense.formats.Packet;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Rough time for the choice of a link. It compares timestamps only within a link, so links on
 * different clocks do not disturb it.
 */
final class LinkStopwatch {
  /** A longer step may be a wild value, and counts as no time. */
  private static final long LONGEST_STEP_US = 2_000_000;

  private final Map<RadioLink, Lap> laps = new LinkedHashMap<>(16, 0.75f, true);
  private long nowUs;

  private record Lap(long ticks, long timeUs) {}

  /** Lets time pass up to the packet. False if it repeats its link's last timestamp. */
  boolean advance(RadioLink link, Packet packet) {
    long ticks = DeviceClock.ticks(packet);
    Lap before = laps.get(link);
    if (before != null) {
      int stepUs = (int) (ticks - before.ticks());
      if (stepUs == 0) {
        return false;
      }
      if (stepUs > 0 && stepUs <= LONGEST_STEP_US) {
        nowUs = Math.max(nowUs, before.timeUs() + stepUs);
      }
    } else if (laps.size() >= LinkCounts.MAX_LINKS) {
      laps.remove(laps.keySet().iterator().next());
    }
    laps.put(link, new Lap(ticks, nowUs));
    return true;
  }

  /** The time since the first packet. */
  long nowUs() {
    return nowUs;
  }
}
