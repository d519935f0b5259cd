package io.wisense.bridge;

import io.wisense.formats.Mac;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows a device's dominant transmitter, channel and layout, and counts all other packets. */
final class LinkChoice {
  private static final long SECOND_US = 1_000_000;

  /** The first look takes one second if one link clearly leads, and otherwise this long. */
  private static final long LONGEST_LOOK_US = 5 * SECOND_US;

  private static final int CLEAR_LEAD_PACKETS_PER_S = 18;
  private static final double CLEAR_LEAD_SHARE = 0.8;
  private static final int MOST_HELD = 2_000;

  private final long pinned;
  private final Tally tally;
  private final Consumer<Packet> next;

  /** Packets that may yet belong to the series: all since the chosen link was last heard. */
  private final Deque<Packet> held = new ArrayDeque<>();

  private final LinkCounts firstLook = new LinkCounts();
  private final Stopwatch stopwatch = new Stopwatch();
  private final Contest contest = new Contest();
  private @Nullable Link chosen;
  private long second;

  LinkChoice(long pinned, Tally tally, Consumer<Packet> next) {
    this.pinned = pinned;
    this.tally = tally;
    this.next = next;
  }

  void add(Packet packet) {
    long transmitter = packet.radio().transmitter();
    if (pinned != Mac.NONE && transmitter != Mac.NONE && transmitter != pinned) {
      tally.skip(Reason.OTHER_TRANSMITTER);
      return;
    }
    Link link = Link.of(packet);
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
      contest.countOwn();
      release(chosen);
      next.accept(packet);
    } else {
      contest.countRival(link);
      held.add(packet);
      if (held.size() > MOST_HELD) {
        pass(held.remove(), chosen);
      }
    }
  }

  /** Chooses from what has been heard, if no link is chosen yet. */
  void endFirstLook() {
    Link leader = firstLook.leader();
    if (leader != null) {
      firstLook.clear();
      choose(leader);
    }
  }

  void finish() {
    endFirstLook();
    if (chosen != null) {
      release(chosen);
    }
  }

  private boolean hasSeenEnough(long lookedUs) {
    if (lookedUs >= LONGEST_LOOK_US || held.size() >= MOST_HELD) {
      return true;
    }
    return lookedUs >= SECOND_US
        && firstLook.of(firstLook.leader())
            >= Math.max(CLEAR_LEAD_PACKETS_PER_S * lookedUs / 1e6, CLEAR_LEAD_SHARE * held.size());
  }

  private void endSecond(Link current) {
    Link winner = contest.endSecond(current);
    if (winner != null) {
      tally.seriesChanged();
      choose(winner);
    }
  }

  private void choose(Link link) {
    chosen = link;
    release(link);
  }

  private void release(Link link) {
    while (!held.isEmpty()) {
      pass(held.remove(), link);
    }
  }

  private void pass(Packet packet, Link link) {
    if (link.carries(packet)) {
      next.accept(packet);
    } else {
      boolean sameTransmitter = packet.radio().transmitter() == link.transmitter();
      tally.skip(sameTransmitter ? Reason.OTHER_LAYOUT : Reason.OTHER_TRANSMITTER);
    }
  }
}
