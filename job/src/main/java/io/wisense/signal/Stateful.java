package io.wisense.signal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Something that remembers one device's past. What it writes is part of a savepoint's format. */
public interface Stateful {
  /** Writes all that decides later results. */
  void writeTo(DataOutput out) throws IOException;

  /** Takes over, on a new instance of the same profile, what {@link #writeTo} wrote. */
  void readFrom(DataInput in) throws IOException;
}
