package io.wisense.bridge.clock;

import io.wisense.Internal;
import io.wisense.formats.Packet;

/**
 * A packet and its place on its device's unwrapped time line.
 *
 * @param restarts how often the device's clock has restarted before it
 */
@Internal
public record TimedPacket(Packet packet, long timeUs, int restarts) {}
