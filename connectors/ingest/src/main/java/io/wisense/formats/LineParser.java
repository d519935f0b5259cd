package io.wisense.formats;

import io.wisense.formats.text.TextLineParser;

/**
 * Recognises the format of each line by itself. Not thread-safe.
 *
 * @deprecated Read captures with {@code CaptureReader}, which also follows links and clocks.
 */
@Deprecated
public final class LineParser {
  private final TextLineParser parser = new TextLineParser();

  /** Reports what one line, without its line ending, holds. */
  public void parse(byte[] line, int from, int to, RecordListener listener) {
    parser.parse(line, from, to, listener);
  }
}
