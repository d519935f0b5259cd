package io.wisense.formats;

import io.wisense.formats.binary.FrameParser;

/**
 * The binary datagrams of RuView and ESPectre.
 *
 * @deprecated Receive datagrams with {@code Bridge}, which also follows links and clocks.
 */
@Deprecated
public final class Frames {
  private Frames() {}

  /** True if the message is a binary frame, and not text. */
  public static boolean isFrame(byte[] bytes, int length) {
    return FrameParser.isFrame(bytes, length);
  }

  /** Reports the records of one datagram. */
  public static void parse(byte[] bytes, int length, RecordListener listener) {
    FrameParser.parse(bytes, length, listener);
  }
}
