package io.wisense.rooms;

import io.wisense.batches.Assignments;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.facility.Assignment;
import io.wisense.schemas.facility.BedReceivers;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A receiver's result, and what the facility said of the receiver then.
 *
 * @param clockAheadS how far the result's time is ahead of Kafka's clock
 * @param early true in the first seconds after a start or a silence
 */
record ReceiverSecond(Respiration result, Assignment assignment, int clockAheadS, boolean early) {
  private static final WireCodec<Respiration> RESULTS = new WireCodec<>(Respiration.class);
  private static final WireCodec<Assignment> ASSIGNMENTS = new WireCodec<>(Assignment.class);

  /** The room's second that a result belongs to. Files start together. */
  static long secondOf(Respiration result, int clockAheadS) {
    Double offsetS = result.getOffsetS();
    return offsetS == null ? result.getTime().getEpochSecond() - clockAheadS : Math.round(offsetS);
  }

  long second() {
    return secondOf(result, clockAheadS);
  }

  /** The end of its second, on the clock that the room's receivers share. */
  long timeMs() {
    return result.getOffsetS() == null
        ? result.getTime().toEpochMilli() - 1000L * clockAheadS
        : 1000 * second();
  }

  String receiver() {
    return result.getDevice();
  }

  BedReceivers bed() {
    return Assignments.bedOf(receiver(), assignment).orElseThrow();
  }

  void writeTo(DataOutput out) throws IOException {
    write(RESULTS.encode(result), out);
    write(ASSIGNMENTS.encode(assignment), out);
    out.writeInt(clockAheadS);
    out.writeBoolean(early);
  }

  static ReceiverSecond read(DataInput in) throws IOException {
    return new ReceiverSecond(
        RESULTS.decode(bytes(in)), ASSIGNMENTS.decode(bytes(in)), in.readInt(), in.readBoolean());
  }

  private static void write(byte[] bytes, DataOutput out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] bytes(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }
}
