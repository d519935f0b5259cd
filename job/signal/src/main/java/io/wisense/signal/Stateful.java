package io.wisense.signal;

import io.wisense.Internal;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Something that remembers one device's past. What it writes is part of a savepoint's format, so
 * each stage numbers its formats and reads all that were ever released.
 */
public interface Stateful {
  /**
   * The highest format version of any stage. A stage that changes what it writes takes the next
   * number, which lets an older job refuse the savepoint before it has looked at any stage.
   */
  @Internal int NEWEST_FORMAT_VERSION = 3;

  /** Writes all that decides later results. */
  void writeTo(DataOutput out) throws IOException;

  /** Takes over, on a new instance of the same profile, what {@link #writeTo} wrote. */
  void readFrom(DataInput in) throws IOException;

  /** The same for what was written in a given format version, this one or an earlier one. */
  default void readFrom(DataInput in, int formatVersion) throws IOException {
    readFrom(in);
  }

  /** The version of the format that {@link #writeTo} writes. */
  default int formatVersion() {
    return 1;
  }
}
