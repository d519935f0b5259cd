package io.wisense.job.state;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.TypeSerializerSingleton;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** The saved form of every stage: its format version, the profile's name, and its own bytes. */
final class StageSerializer extends TypeSerializerSingleton<StoredStage> {
  private static final long serialVersionUID = 1;

  @Override
  public void serialize(StoredStage stage, DataOutputView out) throws IOException {

    stage.writeTo(out);
  }

  @Override
  public StoredStage deserialize(DataInputView in) throws IOException {
    return StoredStage.read(in);
  }

  @Override
  public StoredStage deserialize(StoredStage reuse, DataInputView in) throws IOException {
    return deserialize(in);
  }

  /** Flink copies a stage only when a record needs it while a checkpoint is still writing it. */
  @Override
  public StoredStage copy(StoredStage stage) {
    try {
      return stage.frozen();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public StoredStage copy(StoredStage stage, StoredStage reuse) {
    return copy(stage);
  }

  @Override
  public void copy(DataInputView in, DataOutputView out) throws IOException {
    serialize(deserialize(in), out);
  }

  @Override
  public StoredStage createInstance() {
    return new StoredStage(1, "", new byte[0]);
  }

  @Override
  public boolean isImmutableType() {
    return false;
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public TypeSerializerSnapshot<StoredStage> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Savepoints name this class, so it must keep its name and package. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<StoredStage> {
    public Snapshot() {
      super(StageSerializer::new);
    }
  }
}
