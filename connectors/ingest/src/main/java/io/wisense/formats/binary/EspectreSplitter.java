package io.wisense.formats.binary;

import io.wisense.Internal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Cuts one reply of ESPectre 3 into its records, each of which follows a prefix of 60 bytes. */
@Internal
public final class EspectreSplitter {
  private static final int MAGIC = 0x52505345;
  private static final int PREFIX_BYTES = 60;
  private static final int VERSION = 4;
  private static final int OWN_LENGTH = 6;
  private static final int SEQUENCE = 24;
  private static final int RECORD_LENGTH = 32;

  private final Consumer<byte[]> records;
  private final LongConsumer gaps;
  private final ByteBuffer pending =
      ByteBuffer.allocate(PREFIX_BYTES + 0xffff).order(ByteOrder.LITTLE_ENDIAN);
  private long sequence;

  /** {@code gaps} hears how many packets the board has dropped before a record. */
  public EspectreSplitter(Consumer<byte[]> records, LongConsumer gaps) {
    this.records = records;
    this.gaps = gaps;
  }

  /** Returns false at bytes that are no prefix, after which no record can be found. */
  public boolean feed(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      pending.put(bytes.get());
      if (pending.position() == PREFIX_BYTES && !isPrefix()) {
        return false;
      }
      if (pending.position() >= PREFIX_BYTES
          && pending.position() == PREFIX_BYTES + FrameParser.unsigned16(pending, RECORD_LENGTH)) {
        passOn();
      }
    }
    return true;
  }

  private boolean isPrefix() {
    return pending.getInt(0) == MAGIC
        && pending.get(VERSION) == 1
        && FrameParser.unsigned16(pending, OWN_LENGTH) == PREFIX_BYTES;
  }

  private void passOn() {
    long next = pending.getLong(SEQUENCE);
    if (sequence > 0 && next > sequence + 1) {
      gaps.accept(next - sequence - 1);
    }
    sequence = next;
    records.accept(Arrays.copyOfRange(pending.array(), PREFIX_BYTES, pending.position()));
    pending.clear();
  }
}
