package io.wisense.formats;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/** MAC addresses, held in the low 48 bits of a long. */
public final class Mac {
  /** No address. */
  public static final long NONE = -1;

  @Internal public static final int TEXT_LENGTH = 17;

  private Mac() {}

  /** Reads an address that a user typed, or throws an exception that shows the right form. */
  public static long parse(String text) {
    byte[] bytes = text.strip().getBytes(US_ASCII);
    long mac = read(bytes, 0, bytes.length);
    if (mac == NONE) {
      throw new IllegalArgumentException(
          "'%s' is not a MAC address. Write it like 1a:00:00:00:00:00."
              .formatted(UserText.printable(text)));
    }
    return mac;
  }

  /** Lower case with colons, or empty for {@link #NONE}. */
  public static String format(long mac) {
    byte[] bytes = ByteBuffer.allocate(Long.BYTES).putLong(mac).array();
    return mac < 0 ? "" : HexFormat.ofDelimiter(":").formatHex(bytes, 2, Long.BYTES);
  }

  /** Returns the address that fills the range, or {@link #NONE}. */
  @Internal
  public static long read(byte[] bytes, int from, int to) {
    if (to - from != TEXT_LENGTH) {
      return NONE;
    }
    long mac = 0;
    for (int at = from; at < to; at += 3) {
      boolean parted = at + 2 == to || bytes[at + 2] == ':' || bytes[at + 2] == '-';
      if (!parted || !HexFormat.isHexDigit(bytes[at]) || !HexFormat.isHexDigit(bytes[at + 1])) {
        return NONE;
      }
      mac =
          mac << 8 | HexFormat.fromHexDigit(bytes[at]) << 4 | HexFormat.fromHexDigit(bytes[at + 1]);
    }
    return mac;
  }
}
