package io.wisense.formats;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wisense.Internal;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;

/**
 * A line of wisense's own recordings: {@code WISENSE1,<host µs>,text,<the line>} or {@code
 * WISENSE1,<host µs>,frame,<hex>}. The digit is the format's version.
 */
public final class RecordingLine {
  @Internal public static final String MARKER = "WISENSE";

  @Internal public static final String VERSION = "1,";
  @Internal public static final String TEXT = ",text,";
  @Internal public static final String FRAME = ",frame,";

  private RecordingLine() {}

  /** Writes a line of text as it arrived. */
  public static void writeText(OutputStream out, long hostUs, byte[] line, int from, int to)
      throws IOException {
    out.write((MARKER + VERSION + hostUs + TEXT).getBytes(US_ASCII));
    out.write(line, from, to - from);
    out.write('\n');
  }

  /** Writes a binary frame as it arrived. */
  public static void writeFrame(OutputStream out, long hostUs, byte[] frame, int length)
      throws IOException {
    String hex = HexFormat.of().formatHex(frame, 0, length);
    out.write((MARKER + VERSION + hostUs + FRAME + hex + "\n").getBytes(US_ASCII));
  }
}
