package io.wisense.notices;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/** Makes the records by which an installer's word reaches a device's stages. */
@Internal
public final class Notices {
  private Notices() {}

  /** A batch without packets, for the CSI topic. */
  public static CsiBatch of(String device, String notice, Instant said) {
    return CsiBatch.newBuilder()
        .setDevice(device)
        .setOrigin(said)
        .setSequence(0)
        .setReplay(false)
        .setLast(false)
        .setReceivedAt(said)
        .setCompleteUntilUs(0)
        .setTransmitter("")
        .setChannel(0)
        .setBlocks(List.of())
        .setOffsetsUs(List.of())
        .setBytesPerValue(1)
        .setValues(ByteBuffer.allocate(0))
        .setRssiDbm(ByteBuffer.allocate(0))
        .setMcs(ByteBuffer.allocate(0))
        .setNotice(notice)
        .build();
  }
}
