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
public final class AntennaFilter {
  private static final String ADVICE =
      "The sender changes between antennas, and each change spoils the signal. Fix the router to one antenna, or send from an ESP32.";

  /** A door that slams can change the channel as suddenly, but not again and again. */
  private static final int MIN_CHANGES = 3;

  /** A few corrupt packets can pass for another antenna's. */
  private static final int MIN_LEFT_OUT = 100;

  /** The choice of the link has held a second of packets anyway, so this delays nothing. */
  private static final long FIRST_LOOK_US = 900_000;

  private final SourceCounts tally;
  private final Consumer<String> warnings;
  private final Consumer<Packet> next;
  private ShapeFollower shapes = new ShapeFollower(FIRST_LOOK_US, this::pass);
  private long transmitter = Mac.NONE;
  private long leftOut;
  private boolean warned;

  public AntennaFilter(SourceCounts tally, Consumer<String> warnings, Consumer<Packet> next) {
    this.tally = tally;
    this.warnings = warnings;
    this.next = next;
  }

  /** Takes the followed link's next packet. */
  public void add(Packet packet) {
    if (packet.radio().transmitter() != transmitter) {
      endFirstLook();
      transmitter = packet.radio().transmitter();
      shapes = new ShapeFollower(FIRST_LOOK_US, this::pass);
    }
    // Senders without a name have been told apart by their channels already.
    if (transmitter <= Mac.NONE) {
      next.accept(packet);
    } else {
      shapes.add(packet);
    }
  }

  /** Chooses from what has been heard, if no antenna is chosen yet. */
  public void endFirstLook() {
    shapes.endFirstLook();
  }

  private void pass(ShapeFollower.Sorted sorted) {
    if ((sorted.track().isRival() || shapes.isStray(sorted)) && shapes.isSplit()) {
      leftOut++;
      tally.skip(Reason.OTHER_ANTENNA);
    } else {
      next.accept(sorted.packet());
    }
    if (!warned && (leftOut >= MIN_LEFT_OUT || shapes.suddenChanges() >= MIN_CHANGES)) {
      warned = true;
      warnings.accept(ADVICE);
    }
  }
}
