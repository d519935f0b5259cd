package io.wisense.formats.text;

import io.wisense.Internal;
import io.wisense.formats.RecordListener;

/** Reports what one line, without its line ending, holds. */
@Internal
@FunctionalInterface
public interface LineReader {
  void parse(byte[] line, int from, int to, RecordListener listener);
}
