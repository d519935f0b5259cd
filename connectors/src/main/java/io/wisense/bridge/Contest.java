package io.wisense.bridge;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides, second by second, when a device moves to another link. Each move costs the job its
 * window, so a rival must have twice the packets for some time.
 */
final class Contest {
  private static final int LEAST_PACKETS_PER_S = 3;

  /** For a rival that takes the place of a link which has all but stopped. */
  private static final int REPLACE_S = 3;

  /** For any other rival. A link that has only just been chosen gives way sooner. */
  private static final int OUTLAST_S = 20;

  private final LinkCounts rivals = new LinkCounts();
  private int ownPackets;
  private double usualPackets;
  private int tenureS;
  private @Nullable Link rival;
  private int leadS;

  void countOwn() {
    ownPackets++;
  }

  void countRival(Link link) {
    rivals.add(link);
  }

  /** Ends a second, and returns the link to move to, if any. */
  @Nullable Link endSecond() {
    Link leader = rivals.leader();
    int packets = rivals.of(leader);
    if (packets >= Math.max(LEAST_PACKETS_PER_S, 2 * ownPackets)) {
      leadS = Objects.equals(leader, rival) ? leadS + 1 : 1;
    } else {
      leadS = 0;
      tenureS = Math.min(OUTLAST_S, tenureS + 1);
      usualPackets += (ownPackets - usualPackets) / tenureS;
    }
    rival = leader;
    boolean replaces = packets >= 10 * ownPackets && 2 * packets >= usualPackets;
    ownPackets = 0;
    rivals.clear();
    return leadS >= (replaces ? REPLACE_S : Math.min(OUTLAST_S, REPLACE_S + tenureS))
        ? leader
        : null;
  }
}
