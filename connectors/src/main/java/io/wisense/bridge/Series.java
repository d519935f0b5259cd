package io.wisense.bridge;

import io.wisense.formats.Packet;
import io.wisense.schemas.CsiBatch;
import java.util.function.Consumer;

/**
 * One device's way from packets to batches: its choice of link, its clock, its batches. The choice
 * comes first, so that no other link's timestamps reach the clock.
 */
final class Series {
  private static final long FIRST_LOOK_IDLE_US = 1_000_000;

  private final String device;
  private final DeviceClock clock;
  private final LinkChoice choice;
  private final Batcher batcher;
  private final FileStart start = new FileStart();
  private final Grace grace = new Grace();
  private final boolean replay;
  private long idleUs;

  Series(
      String device, boolean replay, long pinnedTransmitter, Tally tally, Consumer<CsiBatch> out) {
    this.device = device;
    this.replay = replay;
    batcher = new Batcher(device, replay, start, tally, out);
    clock = new DeviceClock(tally, batcher::add);
    choice = new LinkChoice(pinnedTransmitter, tally, clock::add);
  }

  String device() {
    return device;
  }

  void add(Packet packet) {
    grace.silenceEnded(idleUs);
    idleUs = 0;
    if (replay) {
      start.add(packet);
    }
    choice.add(packet);
  }

  /**
   * Tells a live series that wall-clock time has passed, and returns how long it has been silent.
   */
  long idle(long elapsedUs) {
    idleUs += elapsedUs;
    if (idleUs > FIRST_LOOK_IDLE_US) {
      choice.endFirstLook();
    }
    batcher.idle(elapsedUs, grace.lengthUs());
    return idleUs;
  }

  void finish() {
    choice.finish();
    clock.finish();
    batcher.finish();
  }
}
