package io.wisense.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.avro.message.SchemaStore;
import org.junit.jupiter.api.Test;

class WireCodecTest {
  private static final WireCodec<CsiBatch> CODEC = new WireCodec<>(CsiBatch.class);
  private static final CsiBatch BATCH =
      CsiBatch.newBuilder()
          .setDevice("Süd")
          .setOrigin(Instant.EPOCH)
          .setSequence(1)
          .setReplay(false)
          .setLast(false)
          .setReceivedAt(Instant.EPOCH)
          .setCompleteUntilUs(9)
          .setTransmitter("")
          .setChannel(1)
          .setBlocks(List.of(new SubcarrierBlock(TrainingField.L_LTF, 1, List.of(1, 2), false)))
          .setOffsetsUs(List.of(0L, 5L))
          .setBytesPerValue(1)
          .setValues(ByteBuffer.allocate(8))
          .setRssiDbm(ByteBuffer.allocate(2))
          .setMcs(ByteBuffer.allocate(2))
          .build();
  private static final byte[] BYTES = CODEC.encode(BATCH);

  @Test
  void avrosOwnDecoderReadsWhatItWritesAndTheOtherWayRound() throws IOException {
    assertThat(CsiBatch.getDecoder().decode(BYTES)).isEqualTo(BATCH);
    assertThat(CODEC.decode(BATCH.toByteBuffer().array())).isEqualTo(BATCH);
  }

  @Test
  void everyTruncationAndAnyTrailingByteIsRefused() {
    for (int length = 0; length <= BYTES.length + 1; length++) {
      byte[] bytes = Arrays.copyOf(BYTES, length);
      if (length != BYTES.length) {
        assertThatIOException().isThrownBy(() -> CODEC.decode(bytes));
      }
    }
  }

  @Test
  void claimedLengthOfAGigabyteIsNotAllocatedInAnyField() {
    byte[] gigabyte = {(byte) 0x80, (byte) 0x80, (byte) 0x80, (byte) 0x80, 0x08};
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();

    for (int at = 10; at < BYTES.length; at++) {
      var bytes = ByteBuffer.allocate(BYTES.length + gigabyte.length - 1);
      bytes.put(BYTES, 0, at).put(gigabyte).put(BYTES, at + 1, BYTES.length - at - 1);
      readsOrRefuses(bytes.array());
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000_000);
  }

  @Property(seed = "1")
  void damageIsNeverAnythingButAnIoException(
      @ForAll @IntRange(min = 10, max = 40) int at, @ForAll @Size(max = 8) byte[] damage) {
    byte[] bytes = BYTES.clone();
    System.arraycopy(damage, 0, bytes, at, Math.min(damage.length, bytes.length - at));

    readsOrRefuses(bytes);
  }

  @Test
  void recordOfAnotherTypeIsRefusedByName() {
    var schemas = new SchemaStore.Cache();
    schemas.addSchema(CsiBatch.getClassSchema());

    assertThatIOException()
        .isThrownBy(() -> new WireCodec<>(Alert.class, schemas).decode(BYTES))
        .withMessage("a CsiBatch record, not Alert");
  }

  @Test
  void failureOfTheSchemaStoreIsNotBlamedOnTheRecord() {
    SchemaStore away =
        fingerprint -> {
          throw new IllegalStateException();
        };

    assertThatIllegalStateException()
        .isThrownBy(() -> new WireCodec<>(Alert.class, away).decode(BYTES));
  }

  private static void readsOrRefuses(byte[] bytes) {
    Throwable thrown = catchThrowable(() -> CODEC.decode(bytes));
    if (thrown != null) {
      assertThat(thrown).isInstanceOf(IOException.class).message().isNotBlank();
    }
  }
}
