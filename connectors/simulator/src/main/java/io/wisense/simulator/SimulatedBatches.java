package io.wisense.simulator;

import io.wisense.schemas.CsiBatch;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** A scene as the batches that the bridge would make of its capture file, skipping the text. */
public final class SimulatedBatches implements Iterator<CsiBatch> {
  private static final long US_PER_S = 1_000_000;

  private final String device;
  private final Instant origin;
  private final long seconds;
  private final Simulation simulation;
  private SimulatedPacket waiting;
  private long second;

  /** The first {@code seconds} of a scene, one batch a second. */
  public SimulatedBatches(String device, Scene scene, Instant origin, long seconds) {
    this.device = device;
    this.origin = origin;
    this.seconds = seconds;
    simulation = new Simulation(scene);
    waiting = simulation.next();
  }

  @Override
  public boolean hasNext() {
    return second < seconds;
  }

  @Override
  public CsiBatch next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    long endUs = (second + 1) * US_PER_S;
    var offsetsUs = new ArrayList<Long>();
    var values = new ByteArrayOutputStream(1 << 16);
    for (; waiting.offsetUs() < endUs; waiting = simulation.next()) {
      offsetsUs.add(waiting.offsetUs());
      values.writeBytes(waiting.values());
    }
    var batch = new CsiBatch();
    batch.setDevice(device);
    batch.setOrigin(origin);
    batch.setSequence(second++);
    batch.setReplay(true);
    batch.setLast(!hasNext());
    batch.setReceivedAt(origin.plusSeconds(second));
    batch.setCompleteUntilUs(endUs);
    batch.setTransmitter(SimulatedPacket.TRANSMITTER);
    batch.setChannel(SimulatedPacket.CHANNEL);
    batch.setBlocks(simulation.blocks());
    batch.setOffsetsUs(offsetsUs);
    batch.setBytesPerValue(1);
    batch.setValues(ByteBuffer.wrap(values.toByteArray()));
    byte[] rssiDbm = new byte[offsetsUs.size()];
    Arrays.fill(rssiDbm, (byte) SimulatedPacket.RSSI_DBM);
    batch.setRssiDbm(ByteBuffer.wrap(rssiDbm));
    batch.setMcs(ByteBuffer.allocate(offsetsUs.size()));
    return batch;
  }
}
