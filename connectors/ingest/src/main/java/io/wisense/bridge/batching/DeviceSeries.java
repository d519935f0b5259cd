package io.wisense.bridge.batching;

import io.wisense.Internal;
import io.wisense.bridge.clock.DeviceClock;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.bridge.link.AntennaFilter;
import io.wisense.bridge.link.LinkSelector;
import io.wisense.bridge.link.SenderSeparator;
import io.wisense.formats.ConsoleShift;
import io.wisense.formats.Packet;
import io.wisense.schemas.CsiBatch;
import java.util.function.Consumer;

/**
 * One device's way from packets to batches: its choice of link, its clock, its batches. The choice
 * comes first, so that no other link's timestamps reach the clock.
 */
@Internal
public final class DeviceSeries {
  private static final long FIRST_LOOK_IDLE_US = 1_000_000;

  private final String device;
  private final DeviceClock clock;
  private final SenderSeparator senders;
  private final LinkSelector choice;
  private final AntennaFilter antennas;
  private final SecondBatcher batcher;
  private final FileStartOffset start = new FileStartOffset();
  private final LatePacketWait lateWait = new LatePacketWait();
  private final ConsoleShift shift = new ConsoleShift();
  private final boolean replay;
  private long idleUs;

  public DeviceSeries(
      String device,
      boolean replay,
      long pinnedTransmitter,
      SourceCounts tally,
      Consumer<String> warnings,
      Consumer<CsiBatch> out) {
    this.device = device;
    this.replay = replay;
    batcher = new SecondBatcher(device, replay, start, tally, out);
    clock = new DeviceClock(tally, batcher::add);
    antennas = new AntennaFilter(tally, warnings, clock::add);
    choice = new LinkSelector(pinnedTransmitter, tally, antennas::add);
    senders = new SenderSeparator(tally, this::choose);
  }

  public String device() {
    return device;
  }

  /** See {@link ConsoleShift}. It must be asked of every packet. */
  public boolean isShifted(Packet packet) {
    return shift.isShifted(packet.values());
  }

  public void add(Packet packet) {
    lateWait.silenceEnded(idleUs);
    idleUs = 0;
    senders.add(packet);
  }

  private void choose(Packet packet) {
    if (replay) {
      start.add(packet);
    }
    choice.add(packet);
  }

  /**
   * Tells a live series that wall-clock time has passed, and returns how long it has been silent.
   */
  public long idle(long elapsedUs) {
    idleUs += elapsedUs;
    if (idleUs > FIRST_LOOK_IDLE_US) {
      senders.endFirstLook();
      choice.endFirstLook();
      antennas.endFirstLook();
    }
    batcher.idle(elapsedUs, lateWait.lengthUs());
    return idleUs;
  }

  public void finish() {
    senders.endFirstLook();
    choice.finish();
    antennas.endFirstLook();
    clock.finish();
    batcher.finish();
  }
}
