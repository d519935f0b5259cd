package io.wisense.bridge;

import io.wisense.formats.Packet;

/**
 * A packet and its place on its device's unwrapped time line.
 *
 * @param restarts how often the device's clock has restarted before it
 */
record Timed(Packet packet, long timeUs, int restarts) {}
