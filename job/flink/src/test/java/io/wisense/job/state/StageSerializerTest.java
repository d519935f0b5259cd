package io.wisense.job.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.wisense.signal.Profile;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;

class StageSerializerTest {
  private final StageSerializer serializer = new StageSerializer();

  @Test
  void changesToACopyDoNotReachTheCheckpointThatIsBeingWritten() throws IOException {
    var original = new Count();
    original.value = 3;

    StoredStage copy = serializer.copy(new StoredStage(Profile.PAPER, original));
    var revived = (Count) copy.revive(Profile.PAPER, profile -> new Count());
    revived.value++;

    assertThat(original.value).isEqualTo(3);
    assertThat(revived.value).isEqualTo(4);
  }

  @Test
  void stateFromANewerVersionIsRefusedByName() {
    assertThatIOException()
        .isThrownBy(() -> serializer.deserialize(new DataInputDeserializer(new byte[] {99})))
        .withMessageContaining("newer wisense");
  }

  @Test
  void stateThatAStageDoesNotReadToItsEndIsNotTrusted() {
    var stored = new StoredStage(1, "PAPER", new byte[5]);

    assertThatIOException().isThrownBy(() -> stored.revive(Profile.PAPER, profile -> new Count()));
  }

  @Test
  void earlierFormatReachesTheStageAlsoAfterACheckpointInWhichItLayUnused() throws IOException {
    var out = new DataOutputSerializer(16);
    serializer.serialize(new StoredStage(1, "PAPER", new byte[] {7}), out);

    StoredStage restored = serializer.deserialize(new DataInputDeserializer(out.getCopyOfBuffer()));

    assertThat(((Count) restored.revive(Profile.PAPER, profile -> new Count())).value).isEqualTo(7);
  }

  /** Format 1 had one byte for the value. */
  private static final class Count implements Stateful {
    private int value;

    @Override
    public int formatVersion() {
      return 2;
    }

    @Override
    public void readFrom(DataInput in, int formatVersion) throws IOException {
      value = formatVersion == 1 ? in.readByte() : in.readInt();
    }

    @Override
    public void writeTo(DataOutput out) throws IOException {
      out.writeInt(value);
    }

    @Override
    public void readFrom(DataInput in) throws IOException {
      value = in.readInt();
    }
  }
}
