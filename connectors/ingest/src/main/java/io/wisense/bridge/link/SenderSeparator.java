package io.wisense.bridge.link;

import io.wisense.Internal;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.formats.Mac;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import java.util.function.Consumer;

/**
 * Follows one sender among packets that name none, by the shape of its channel. Nothing is left out
 * until a mix has been seen, nor while the followed shape is away.
 */
@Internal
public final class SenderSeparator {
  /** At one packet in two, beacons jump ten times in this time. */
  private static final long FIRST_LOOK_US = 2_000_000;

  private final SourceCounts tally;
  private final Consumer<Packet> next;
  private final ShapeFollower shapes = new ShapeFollower(FIRST_LOOK_US, this::pass);

  public SenderSeparator(SourceCounts tally, Consumer<Packet> next) {
    this.tally = tally;
    this.next = next;
  }

  public void add(Packet packet) {
    if (packet.radio().transmitter() != Mac.NONE) {
      endFirstLook();
      next.accept(packet);
      return;
    }
    shapes.add(packet);
  }

  /** Chooses from what has been heard, if no sender is chosen yet. */
  public void endFirstLook() {
    shapes.endFirstLook();
  }

  private void pass(ShapeFollower.Sorted sorted) {
    if (sorted.track().isRival() || shapes.isStray(sorted)) {
      tally.skip(Reason.OTHER_TRANSMITTER);
      tally.sendersByShape((int) Math.max(1, shapes.rivals()) + 1);
    } else if (shapes.takeovers() == 0) {
      next.accept(sorted.packet());
    } else {
      // This stands in for an address, and is never a real one.
      next.accept(sorted.packet().withTransmitter(Mac.NONE - shapes.takeovers()));
    }
  }
}
