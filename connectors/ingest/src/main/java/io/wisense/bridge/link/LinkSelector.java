package io.wisense.bridge.link;

import io.wisense.Internal;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.formats.Mac;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows a device's dominant transmitter, channel and training field, and counts all other
 * packets.
 */
@Internal
public final class LinkSelector {
  private static final long SECOND_US = 1_000_000;

  /** The first look takes one second if one link clearly leads, and otherwise this long. */
  private static final long LONGEST_LOOK_US = 5 * SECOND_US;

  private static final int CLEAR_LEAD_PACKETS_PER_S = 18;
  private static final double CLEAR_LEAD_SHARE = 0.8;
  private static final int MAX_HELD = 2_000;

  private final long pinned;
  private final SourceCounts tally;
  private final Consumer<Packet> next;

  /** Packets that may yet belong to the series: all since the chosen link was last heard. */
  private final Deque<Packet> held = new ArrayDeque<>();

  private final LinkCounts firstLook = new LinkCounts();
  private final LinkStopwatch stopwatch = new LinkStopwatch();
  private final LinkSwitchPolicy switchPolicy = new LinkSwitchPolicy();
  private @Nullable FollowedLink chosen;
  private long second;

  public LinkSelector(long pinned, SourceCounts tally, Consumer<Packet> next) {
    this.pinned = pinned;
    this.tally = tally;
    this.next = next;
  }

  public void add(Packet packet) {
    long transmitter = packet.radio().transmitter();
    if (pinned != Mac.NONE && transmitter >= 0 && transmitter != pinned) {
      tally.skip(Reason.OTHER_TRANSMITTER);
      return;
    }
    RadioLink link = RadioLink.of(packet);
    if (!stopwatch.advance(link, packet)) {
      tally.skip(Reason.REPEAT);
      return;
    }
    long nowUs = stopwatch.nowUs();
    if (chosen == null && hasSeenEnough(nowUs)) {
      endFirstLook();
    } else if (chosen != null && nowUs / SECOND_US != second) {
      endSecond(chosen.link());
    }
    second = nowUs / SECOND_US;
    if (chosen == null) {
      firstLook.add(link);
      held.add(packet);
    } else {
      route(packet, link, chosen);
    }
  }

  private void route(Packet packet, RadioLink link, FollowedLink followed) {
    if (followed.hear(packet)) {
      tally.seriesChanged();
    }
    if (followed.takes(packet)) {
      switchPolicy.countOwn();
      release(followed);
      next.accept(followed.adapt(packet));
    } else {
      switchPolicy.countRival(link);
      held.add(packet);
      if (held.size() > MAX_HELD) {
        pass(held.remove(), followed);
      }
    }
  }

  /** Chooses from what has been heard, if no link is chosen yet. */
  public void endFirstLook() {
    RadioLink leader = firstLook.leader();
    if (leader != null) {
      firstLook.clear();
      choose(leader);
    }
  }

  public void finish() {
    endFirstLook();
    if (chosen != null) {
      release(chosen);
    }
  }

  private boolean hasSeenEnough(long lookedUs) {
    if (lookedUs >= LONGEST_LOOK_US || held.size() >= MAX_HELD) {
      return true;
    }
    return lookedUs >= SECOND_US
        && firstLook.of(firstLook.leader())
            >= Math.max(CLEAR_LEAD_PACKETS_PER_S * lookedUs / 1e6, CLEAR_LEAD_SHARE * held.size());
  }

  private void endSecond(RadioLink current) {
    RadioLink winner = switchPolicy.endSecond(current);
    if (winner != null) {
      tally.seriesChanged();
      choose(winner);
    }
  }

  private void choose(RadioLink link) {
    chosen = new FollowedLink(link, held);
    release(chosen);
  }

  private void release(FollowedLink link) {
    while (!held.isEmpty()) {
      pass(held.remove(), link);
    }
  }

  private void pass(Packet packet, FollowedLink followed) {
    if (followed.takes(packet)) {
      next.accept(followed.adapt(packet));
    } else {
      boolean sameTransmitter = packet.radio().transmitter() == followed.link().transmitter();
      tally.skip(sameTransmitter ? Reason.OTHER_LAYOUT : Reason.OTHER_TRANSMITTER);
    }
  }
}
