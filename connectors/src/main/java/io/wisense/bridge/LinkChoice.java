package io.wisense.bridge;

import io.wisense.formats.Mac;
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
  private final Consumer<Timed> next;

  /** Packets that may yet belong to the series: all since the chosen link was last heard. */
  private final Deque<Timed> held = new ArrayDeque<>();

  private final LinkCounts firstLook = new LinkCounts();
  private Contest contest = new Contest();
  private @Nullable Link chosen;
  private long second;

  LinkChoice(long pinned, Tally tally, Consumer<Timed> next) {
    this.pinned = pinned;
    this.tally = tally;
    this.next = next;
  }

  void add(Timed timed) {
    long transmitter = timed.packet().radio().transmitter();
    if (pinned != Mac.NONE && transmitter != Mac.NONE && transmitter != pinned) {
      tally.skip(Reason.OTHER_TRANSMITTER);
      return;
    }
    if (chosen == null && hasSeenEnough(timed.timeUs())) {
      endFirstLook();
    } else if (chosen != null && timed.timeUs() / SECOND_US != second) {
      endSecond();
    }
    second = timed.timeUs() / SECOND_US;
    if (chosen == null) {
      firstLook.add(Link.of(timed.packet()));
      held.add(timed);
    } else if (chosen.carries(timed.packet())) {
      contest.countOwn();
      release(chosen);
      next.accept(timed);
    } else {
      contest.countRival(Link.of(timed.packet()));
      held.add(timed);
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

  private boolean hasSeenEnough(long nowUs) {
    long lookedUs = held.isEmpty() ? 0 : nowUs - held.element().timeUs();
    if (lookedUs >= LONGEST_LOOK_US || held.size() >= MOST_HELD) {
      return true;
    }
    return lookedUs >= SECOND_US
        && firstLook.of(firstLook.leader())
            >= Math.max(CLEAR_LEAD_PACKETS_PER_S * lookedUs / 1e6, CLEAR_LEAD_SHARE * held.size());
  }

  private void endSecond() {
    Link winner = contest.endSecond();
    if (winner != null) {
      tally.seriesChanged();
      choose(winner);
    }
  }

  private void choose(Link link) {
    chosen = link;
    contest = new Contest();
    release(link);
  }

  private void release(Link link) {
    while (!held.isEmpty()) {
      pass(held.remove(), link);
    }
  }

  private void pass(Timed timed, Link link) {
    if (link.carries(timed.packet())) {
      next.accept(timed);
    } else {
      boolean sameTransmitter = timed.packet().radio().transmitter() == link.transmitter();
      tally.skip(sameTransmitter ? Reason.OTHER_LAYOUT : Reason.OTHER_TRANSMITTER);
    }
  }
}
