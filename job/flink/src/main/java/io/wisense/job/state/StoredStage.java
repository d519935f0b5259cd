package io.wisense.job.state;

import io.wisense.signal.Profile;
import io.wisense.signal.Stateful;
import java.io.IOException;
import java.util.function.Function;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * One device's instance of a stage, as Flink's heap holds it: a live object while the job runs, and
 * bytes after a restore, until the device is next heard from. Never changed once made, although the
 * stage inside it is.
 */
final class StoredStage {
  private static final int FIRST_BUFFER_BYTES = 1024;

  private final int formatVersion;
  private final String profile;
  private final @Nullable Stateful stage;
  private final byte[] bytes;

  /** A stage that is in use. */
  StoredStage(Profile profile, Stateful stage) {
    formatVersion = stage.formatVersion();
    this.profile = profile.name();
    this.stage = stage;
    bytes = new byte[0];
  }

  StoredStage(int formatVersion, String profile, byte[] bytes) {
    this.formatVersion = formatVersion;
    this.profile = profile;
    this.bytes = bytes;
    stage = null;
  }

  /** Reads what {@link #writeTo} wrote, in this release or an earlier one. */
  static StoredStage read(DataInputView in) throws IOException {
    int formatVersion = in.readUnsignedByte();
    if (formatVersion > Stateful.NEWEST_FORMAT_VERSION) {
      throw new IOException(
          "this state has format %d, from a newer wisense; run that version"
              .formatted(formatVersion));
    }
    String profile = in.readUTF();
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new StoredStage(formatVersion, profile, bytes);
  }

  /** The stage with all it remembers; a new one if it was saved under another profile. */
  Stateful revive(Profile wanted, Function<Profile, ? extends Stateful> factory)
      throws IOException {
    if (stage != null) {
      return stage;
    }
    Stateful revived = factory.apply(wanted);
    if (profile.equals(wanted.name())) {
      var in = new DataInputDeserializer(bytes);
      revived.readFrom(in, formatVersion);
      if (in.available() > 0) {
        throw new IOException("the saved state is longer than this version reads");
      }
    }
    return revived;
  }

  boolean isLive() {
    return stage != null;
  }

  /** A copy that later changes to the stage cannot reach. */
  StoredStage frozen() throws IOException {
    if (stage == null) {
      return this;
    }
    return new StoredStage(formatVersion, profile, serialize(stage).getCopyOfBuffer());
  }

  /** Bytes that were restored and not yet revived keep the version that they came with. */
  void writeTo(DataOutputView out) throws IOException {
    out.writeByte(formatVersion);
    out.writeUTF(profile);
    if (stage == null) {
      out.writeInt(bytes.length);
      out.write(bytes);
    } else {
      DataOutputSerializer written = serialize(stage);
      out.writeInt(written.length());
      out.write(written.getSharedBuffer(), 0, written.length());
    }
  }

  private static DataOutputSerializer serialize(Stateful stage) throws IOException {
    var out = new DataOutputSerializer(FIRST_BUFFER_BYTES);
    stage.writeTo(out);
    return out;
  }
}
