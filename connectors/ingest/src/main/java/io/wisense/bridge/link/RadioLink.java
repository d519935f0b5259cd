package io.wisense.bridge.link;

import io.wisense.Internal;
import io.wisense.formats.Layout;
import io.wisense.formats.Packet;
import io.wisense.formats.layouts.UnflaggedLayouts;

/** What the packets of one series share. Packets of two links must never be mixed. */
@Internal
public record RadioLink(long transmitter, int channel, Layout layout) {
  public static RadioLink of(Packet packet) {
    return new RadioLink(packet.radio().transmitter(), packet.radio().channel(), packet.layout());
  }

  /** The link of the packet's L-LTF alone. */
  public static RadioLink ofLegacyField(Packet packet) {
    return new RadioLink(
        packet.radio().transmitter(),
        packet.radio().channel(),
        UnflaggedLayouts.legacyField(packet.layout()));
  }

  public boolean carries(Packet packet) {
    return layout.equals(packet.layout()) && sharesSenderWith(packet);
  }

  boolean sharesSenderWith(Packet packet) {
    return transmitter == packet.radio().transmitter() && channel == packet.radio().channel();
  }
}
