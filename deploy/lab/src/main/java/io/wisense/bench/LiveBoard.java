package io.wisense.bench;

import io.wisense.bridge.LineFeed;
import io.wisense.schemas.CsiBatch;
import io.wisense.simulator.SimulatedPacket;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** A room's next seconds as firmware lines, each handed to the bridge when it is due. */
final class LiveBoard {
  private record Line(String text, Instant due) {}

  private final LineFeed feed;
  private final Supplier<CsiBatch> room;
  private final Instant timeZero;
  private final Deque<SimulatedPacket> waiting = new ArrayDeque<>();
  private final List<Line> printed = new ArrayList<>();
  private long number;

  /** A packet is due at {@code timeZero} plus its offset in the room's series. */
  LiveBoard(LineFeed feed, Supplier<CsiBatch> room, Instant timeZero) {
    this.feed = feed;
    this.room = room;
    this.timeZero = timeZero;
  }

  /** Does the firmware's part for the packets that are due. */
  void printUntil(Instant now) {
    for (Instant due = nextDue(); due.isBefore(now); due = nextDue()) {
      printed.add(new Line(waiting.remove().firmwareLine() + "\n", due));
    }
  }

  /** A line arrives when it was due, so a bridge that holds up the sender cannot hide the delay. */
  void sendPrinted() throws InterruptedException {
    for (Line line : printed) {
      feed.write(line.text(), line.due());
    }
    printed.clear();
  }

  private Instant nextDue() {
    while (waiting.isEmpty()) {
      unpack(room.get());
    }
    return timeZero.plus(waiting.element().offsetUs(), ChronoUnit.MICROS);
  }

  private void unpack(CsiBatch batch) {
    ByteBuffer values = batch.getValues();
    for (long offsetUs : batch.getOffsetsUs()) {
      byte[] packet = new byte[values.limit() / batch.getOffsetsUs().size()];
      values.get(packet);
      waiting.add(new SimulatedPacket(number++, offsetUs, packet));
    }
  }
}
