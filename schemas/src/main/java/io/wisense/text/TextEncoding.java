package io.wisense.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.IntStream;

/** Tells a text's encoding from its first bytes. */
@Internal
public final class TextEncoding {
  private static final int HEAD_BYTES = 32;

  private TextEncoding() {}

  /** The encoding that a byte-order mark or the zeros of wide ASCII show, and otherwise UTF-8. */
  public static Charset of(byte[] head) {
    String magic = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (magic.equals("fffe0000") || magic.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (magic.startsWith("fffe") || magic.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    if (isWideAscii(head, 4, 0) || isWideAscii(head, 4, 3)) {
      return Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    if (isWideAscii(head, 2, 0) || isWideAscii(head, 2, 1)) {
      return head[0] == 0 ? UTF_16BE : UTF_16LE;
    }
    return UTF_8;
  }

  /**
   * True if each character of {@code width} bytes has just one that is not zero, at {@code place}.
   */
  private static boolean isWideAscii(byte[] head, int width, int place) {
    return head.length >= width
        && IntStream.range(0, Math.min(HEAD_BYTES, head.length))
            .allMatch(at -> (head[at] != 0) == (at % width == place));
  }
}
