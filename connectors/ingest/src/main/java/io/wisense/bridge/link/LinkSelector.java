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

/** Follows a device's dominant transmitter, channel and layout, and counts all other packets. */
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
  private @Nullable RadioLink chosen;
  private long second;

  public LinkSelector(long pinned, SourceCounts tally, Consumer<Packet> next) {
    this.pinned = pinned;
    this.tally = tally;
    this.next = next;
  }

  public void add(Packet packet) {
    long transmitter = packet.radio().transmitter();
    if (pinned != Mac.NONE && transmitter != Mac.NONE && transmitter != pinned) {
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
      endSecond(chosen);
    }
    second = nowUs / SECOND_US;
    if (chosen == null) {
      firstLook.add(link);
      held.add(packet);
    } else if (chosen.carries(packet)) {
      switchPolicy.countOwn();
      release(chosen);
      next.accept(packet);
    } else {
      switchPolicy.countRival(link);
      held.add(packet);
      if (held.size() > MAX_HELD) {
        pass(held.remove(), chosen);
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
    chosen = link;
    release(link);
  }

  private void release(RadioLink link) {
    while (!held.isEmpty()) {
      pass(held.remove(), link);
    }
  }

  private void pass(Packet packet, RadioLink link) {
    if (link.carries(packet)) {
      next.accept(packet);
    } else {
      boolean sameTransmitter = packet.radio().transmitter() == link.transmitter();
      tally.skip(sameTransmitter ? Reason.OTHER_LAYOUT : Reason.OTHER_TRANSMITTER);
    }
  }
}
