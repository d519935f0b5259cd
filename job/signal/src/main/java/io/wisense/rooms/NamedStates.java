package io.wisense.rooms;

import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;

/** Writes and reads the state of things that have names. */
final class NamedStates {
  private NamedStates() {}

  static void write(Map<String, ? extends Stateful> states, DataOutput out) throws IOException {
    out.writeInt(states.size());
    for (var named : states.entrySet()) {
      out.writeUTF(named.getKey());
      named.getValue().writeTo(out);
    }
  }

  static <S extends Stateful> void read(Map<String, S> states, Supplier<S> maker, DataInput in)
      throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      states.computeIfAbsent(in.readUTF(), name -> maker.get()).readFrom(in);
    }
  }
}
