package io.wisense.formats;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Cuts a stream of bytes into lines at LF, CR or both, in constant memory. Not thread-safe. */
public final class LineSplitter {
  /** The longest line that is read. The longest real record takes about 5,000 bytes. */
  public static final int MOST_BYTES = 16_384;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Receives the lines. */
  public interface Lines {
    /** A line without its ending. The bytes are valid only during the call. */
    void line(byte[] bytes, int from, int to);

    /** A line passed the limit. The rest of it is skipped. */
    void tooLong();
  }

  private final Lines lines;
  private final byte[] partial = new byte[MOST_BYTES];
  private int partialLength;
  private boolean skipping;
  private boolean afterCarriageReturn;

  /** A splitter that is at the start of a line. */
  public LineSplitter(Lines lines) {
    this.lines = lines;
  }

  /** Takes the next bytes of the stream. */
  public void feed(byte[] bytes, int length) {
    int from = 0;
    while (from < length) {
      int end = endOfLine(bytes, from, length);
      if (end == length) {
        keep(bytes, from, end);
        return;
      }
      if (partialLength > 0 || skipping || end - from > MOST_BYTES) {
        keep(bytes, from, end);
        finish();
      } else if (end > from || !afterCarriageReturn) {
        lines.line(bytes, from, end);
      }
      afterCarriageReturn = bytes[end] == '\r';
      from = end + 1;
    }
  }

  /** Ends the stream, and with it a last line that has no ending. A new stream may follow. */
  public void finish() {
    if (partialLength > 0) {
      lines.line(partial, 0, partialLength);
    }
    partialLength = 0;
    skipping = false;
    afterCarriageReturn = false;
  }

  private static int endOfLine(byte[] bytes, int from, int to) {
    int at = from;
    while (at + Long.BYTES <= to && !holdsControlByte((long) LONGS.get(bytes, at))) {
      at += Long.BYTES;
    }
    for (; at < to; at++) {
      if (bytes[at] <= '\r' && (bytes[at] == '\n' || bytes[at] == '\r')) {
        return at;
      }
    }
    return to;
  }

  /** True if any of the eight bytes is below 16, as both line endings are. */
  private static boolean holdsControlByte(long bytes) {
    return ((bytes - 0x1010101010101010L) & ~bytes & 0x8080808080808080L) != 0;
  }

  private void keep(byte[] bytes, int from, int to) {
    if (skipping) {
      return;
    }
    if (partialLength + to - from > MOST_BYTES) {
      skipping = true;
      partialLength = 0;
      lines.tooLong();
      return;
    }
    System.arraycopy(bytes, from, partial, partialLength, to - from);
    partialLength += to - from;
  }
}
