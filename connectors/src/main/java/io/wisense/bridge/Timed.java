package io.wisense.bridge;

import io.wisense.formats.Packet;

/** A packet and its place on its device's unwrapped time line. */
record Timed(Packet packet, long timeUs) {}
