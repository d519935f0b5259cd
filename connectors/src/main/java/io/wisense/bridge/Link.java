package io.wisense.bridge;

import io.wisense.formats.Layout;
import io.wisense.formats.Packet;

/** What the packets of one series share. Packets of two links must never be mixed. */
record Link(long transmitter, int channel, Layout layout) {
  static Link of(Packet packet) {
    return new Link(packet.radio().transmitter(), packet.radio().channel(), packet.layout());
  }

  boolean carries(Packet packet) {
    return layout.equals(packet.layout())
        && transmitter == packet.radio().transmitter()
        && channel == packet.radio().channel();
  }
}
