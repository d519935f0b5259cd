package io.wisense.bridge.link;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides, second by second, when a device moves to another link. Each move costs the job its
 * window, so the smaller a rival's lead, the longer it must last.
 */
final class LinkSwitchPolicy {
  private static final int MIN_PACKETS_PER_S = 3;

  /** For a rival that takes the place of a link which has all but stopped, and for its return. */
  private static final int REPLACE_S = 3;

  /** For a rival with twice the packets. A link that has only just been chosen gives way sooner. */
  private static final int OUTLAST_S = 20;

  /** Links whose rates differ by less than this factor are equals. */
  private static final double EDGE = 1.2;

  private static final int SHORTEST_EDGE_S = 10;
  private static final int LONGEST_EDGE_S = 60;

  private final LinkCounts rivals = new LinkCounts();
  private int ownPackets;
  private double usualPackets;
  private int tenureS;
  private @Nullable RadioLink rival;
  private int leadS;
  private int edgeS;
  private double edgePackets;

  /** The link that lost its place only because it paused. */
  private @Nullable RadioLink displaced;

  private int returnS;

  void countOwn() {
    ownPackets++;
  }

  void countRival(RadioLink link) {
    rivals.add(link);
  }

  /** Ends a second, and returns the link to move to from the chosen one, if any. */
  @Nullable RadioLink endSecond(RadioLink chosen) {
    RadioLink leader = rivals.leader();
    int packets = rivals.of(leader);
    extendStreaks(leader, packets);
    boolean replaces = packets >= 10 * ownPackets && 2 * packets >= usualPackets;
    RadioLink winner = null;
    if (returnS >= REPLACE_S) {
      winner = displaced;
      restart(null, OUTLAST_S, rivals.of(winner));
    } else if (leadS >= (replaces ? REPLACE_S : Math.min(OUTLAST_S, REPLACE_S + tenureS))
        || edgeS >= Math.min(LONGEST_EDGE_S, SHORTEST_EDGE_S + 3 * tenureS)) {
      winner = leader;
      restart(replaces ? chosen : null, 0, 0);
    }
    ownPackets = 0;
    rivals.clear();
    return winner;
  }

  private void extendStreaks(@Nullable RadioLink leader, int packets) {
    if (!Objects.equals(leader, rival)) {
      rival = leader;
      endStreaks();
    }
    leadS = packets >= Math.max(MIN_PACKETS_PER_S, 2 * ownPackets) ? leadS + 1 : 0;
    // Summed over the streak, so that one uneven second does not end it.
    edgePackets += packets - EDGE * ownPackets;
    if (packets >= Math.max(MIN_PACKETS_PER_S, ownPackets / EDGE) && edgePackets >= 0) {
      edgeS++;
    } else {
      endStreaks();
      tenureS = Math.min(OUTLAST_S, tenureS + 1);
      usualPackets += (ownPackets - usualPackets) / tenureS;
    }
    int returned = rivals.of(displaced);
    returnS = returned >= MIN_PACKETS_PER_S && EDGE * returned > ownPackets ? returnS + 1 : 0;
  }

  private void restart(@Nullable RadioLink paused, int newTenureS, int packets) {
    displaced = paused;
    tenureS = newTenureS;
    usualPackets = packets;
    returnS = 0;
    endStreaks();
  }

  private void endStreaks() {
    leadS = 0;
    edgeS = 0;
    edgePackets = 0;
  }
}
