package io.wisense.bridge.link;

import io.wisense.bridge.clock.DeviceClock;
import io.wisense.formats.Layout;
import io.wisense.formats.Packet;
import io.wisense.formats.layouts.UnflaggedLayouts;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A link, and those of its sender's other packets that can join it. Packets of any length begin
 * with the same training field, the L-LTF, so the series narrows to that field when enough others
 * come. A kind of packet joins only while its L-LTF shows the same channel: one sent from two
 * antennas may not.
 */
final class FollowedLink {
  /** Fewer other packets than this are not worth the subcarriers of the later fields. */
  private static final double MIN_OTHERS_SHARE = 0.1;

  /** Narrowing later costs a warm-up, so it takes this share of this many packets. */
  private static final double MIN_LATER_OTHERS_SHARE = 0.2;

  private static final int STRETCH_PACKETS = 500;

  /** Past this, the link's last packet is too old to compare with, and the verdicts stand. */
  private static final int MAX_COMPARED_IN_A_ROW = 8;

  /**
   * A sender that has left the link for this long has changed, and its new link is worth having.
   */
  private static final long MAX_AWAY_US = 2_000_000;

  private final RadioLink link;
  private final Layout field;
  private final Map<Layout, Likeness> others = new HashMap<>();
  private @Nullable Packet latestOwn;
  private int othersSinceOwn;
  private boolean narrow;
  private int ownPackets;
  private int alikePackets;

  /** The mean shape of a kind of packet, and that of the link's own packets at the same moments. */
  private static final class Likeness {
    /** In a real RuView log, one sender's kinds differ by under 0.01, and two senders by 0.19. */
    private static final double MAX_DISTANCE = 0.04;

    /** Allows for the scatter of single packets, which falls as more are averaged. */
    private static final double SCATTER = 0.06;

    private static final int MAX_AVERAGED = 30;

    private ChannelShape theirs;
    private ChannelShape ours;
    private int count;

    Likeness(ChannelShape first) {
      theirs = first;
      ours = first;
    }

    void add(ChannelShape other, ChannelShape own) {
      count = Math.min(MAX_AVERAGED, count + 1);
      theirs = theirs.towards(other, 1.0 / count);
      ours = ours.towards(own, 1.0 / count);
    }

    boolean holds() {
      return theirs.distanceTo(ours) <= MAX_DISTANCE + SCATTER / Math.sqrt(count);
    }
  }

  /** Follows the link, having learnt from the packets so far which others can join it. */
  FollowedLink(RadioLink link, Collection<Packet> soFar) {
    this.link = link;
    boolean fieldAlone =
        link.layout().valueCount() == UnflaggedLayouts.legacyField(link.layout()).valueCount();
    field = fieldAlone ? link.layout() : UnflaggedLayouts.legacyField(link.layout());
    latestOwn = soFar.stream().filter(link::carries).findFirst().orElse(null);
    soFar.forEach(this::learn);
    long alike = soFar.stream().filter(this::isAlike).count();
    narrow = fieldAlone || (alike > 0 && alike >= MIN_OTHERS_SHARE * (alike + ownPackets));
  }

  RadioLink link() {
    return link;
  }

  /** Learns from a new packet, and returns true if the series narrows with it. */
  boolean hear(Packet packet) {
    learn(packet);
    if (narrow || ownPackets + alikePackets < STRETCH_PACKETS) {
      return false;
    }
    narrow = alikePackets >= MIN_LATER_OTHERS_SHARE * (ownPackets + alikePackets);
    ownPackets = 0;
    alikePackets = 0;
    return narrow;
  }

  boolean takes(Packet packet) {
    return link.carries(packet) || (narrow && isAlike(packet) && isLinkHeardBy(packet));
  }

  /** A packet that it takes, as the series gets it. */
  Packet adapt(Packet packet) {
    return narrow && !packet.layout().equals(field) ? packet.narrowedTo(field) : packet;
  }

  private boolean isLinkHeardBy(Packet packet) {
    return latestOwn != null
        && (int) (DeviceClock.ticks(packet) - DeviceClock.ticks(latestOwn)) <= MAX_AWAY_US;
  }

  private void learn(Packet packet) {
    if (link.carries(packet)) {
      latestOwn = packet;
      othersSinceOwn = 0;
      ownPackets++;
    } else if (latestOwn != null && isSibling(packet)) {
      if (othersSinceOwn < MAX_COMPARED_IN_A_ROW) {
        othersSinceOwn++;
        var shape = ChannelShape.of(packet);
        others
            .computeIfAbsent(packet.layout(), layout -> new Likeness(shape))
            .add(shape, ChannelShape.of(latestOwn));
      }
      alikePackets += isAlike(packet) ? 1 : 0;
    }
  }

  private boolean isAlike(Packet packet) {
    Likeness likeness = others.get(packet.layout());
    return likeness != null && isSibling(packet) && likeness.holds();
  }

  private boolean isSibling(Packet packet) {
    return link.sharesSenderWith(packet) && ChannelShape.compares(link.layout(), packet.layout());
  }
}
