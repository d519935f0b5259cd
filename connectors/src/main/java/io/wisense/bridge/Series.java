package io.wisense.bridge;

import io.wisense.formats.Packet;
import io.wisense.schemas.CsiBatch;
import java.util.function.Consumer;

/** One device's way from packets to batches: its clock, its choice of link, its batches. */
final class Series {
  private static final long FIRST_LOOK_IDLE_US = 1_000_000;

  private final String device;
  private final DeviceClock clock;
  private final LinkChoice choice;
  private final Batcher batcher;
  private long idleUs;

  Series(
      String device, boolean replay, long pinnedTransmitter, Tally tally, Consumer<CsiBatch> out) {
    this.device = device;
    batcher = new Batcher(device, replay, tally, out);
    choice = new LinkChoice(pinnedTransmitter, tally, batcher::add);
    clock = new DeviceClock(tally, choice::add);
  }

  String device() {
    return device;
  }

  void add(Packet packet) {
    idleUs = 0;
    clock.add(packet);
  }

  /**
   * Tells a live series that wall-clock time has passed, and returns how long it has been silent.
   */
  long idle(long elapsedUs) {
    idleUs += elapsedUs;
    if (idleUs > FIRST_LOOK_IDLE_US) {
      choice.endFirstLook();
    }
    batcher.idle(elapsedUs);
    return idleUs;
  }

  void finish() {
    clock.finish();
    choice.finish();
    batcher.finish();
  }
}
