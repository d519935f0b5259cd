package io.wisense.bridge.link;

import io.wisense.Internal;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.formats.Mac;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import java.util.function.Consumer;

/**
 * Follows one antenna of a named sender. A router may pick another for each packet, and each has a
 * channel of its own, just as another sender has.
 */
@Internal
public final class AntennaFilter implements Consumer<Packet> {
  private static final String ADVICE =
      "The sender changes between antennas, and each change spoils the signal. Fix the router to one antenna, or send from an ESP32.";

  /** A door that slams can change the channel as suddenly, but not again and again. */
  private static final int MIN_CHANGES = 3;

  /** A few corrupt packets can pass for another antenna's. */
  private static final int MIN_LEFT_OUT = 100;

  private final SourceCounts tally;
  private final Consumer<Packet> next;
  private ShapeFollower shapes = new ShapeFollower();
  private long transmitter = Mac.NONE;
  private long leftOut;
  private boolean warned;

  public AntennaFilter(SourceCounts tally, Consumer<Packet> next) {
    this.tally = tally;
    this.next = next;
  }

  /** Takes the followed link's next packet. */
  @Override
  public void accept(Packet packet) {
    if (packet.radio().transmitter() != transmitter) {
      transmitter = packet.radio().transmitter();
      shapes = new ShapeFollower();
    }
    // Senders without a name have been told apart by their channels already.
    if (transmitter <= Mac.NONE) {
      next.accept(packet);
      return;
    }
    ShapeFollower.Sorted sorted = shapes.sort(packet);
    shapes.follow(sorted);
    if (sorted.track().isRival()) {
      leftOut++;
      tally.skip(Reason.OTHER_ANTENNA);
    } else {
      next.accept(packet);
    }
    if (!warned && (leftOut >= MIN_LEFT_OUT || shapes.suddenChanges() >= MIN_CHANGES)) {
      warned = true;
      tally.warn(ADVICE);
    }
  }
}
