package io.wisense.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;

/**
 * A line of wisense's own recordings: {@code WISENSE1,<host µs>,text,<the line>} or {@code
 * WISENSE1,<host µs>,frame,<hex>}. The digit is the format's version.
 */
public final class RecordingLine {
  static final String MARKER = "WISENSE";

  private static final String VERSION = "1,";
  private static final String TEXT = ",text,";
  private static final String FRAME = ",frame,";
  private static final int MOST_TIME_DIGITS = 17;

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

  static boolean matches(byte[] line, int from, int to) {
    int versionAt = from + MARKER.length();
    return Ascii.startsWith(line, from, to, MARKER)
        && versionAt < to
        && Ascii.isDigit(line[versionAt]);
  }

  static void read(byte[] line, int from, int to, LineParser parser, RecordListener listener)
      throws Refusal {
    if (!Ascii.startsWith(line, from + MARKER.length(), to, VERSION)) {
      throw new Refusal(
          Reason.UNSUPPORTED_FORMAT, "a recording from a newer wisense; upgrade to read it");
    }
    int timeAt = from + MARKER.length() + VERSION.length();
    int kindAt = Ascii.skipDigits(line, timeAt, Math.min(to, timeAt + MOST_TIME_DIGITS));
    var replay = new Replay(Ascii.digits(line, timeAt, kindAt), listener);
    if (Ascii.startsWith(line, kindAt, to, TEXT)) {
      parser.parseFirmwareLine(line, kindAt + TEXT.length(), to, replay);
    } else if (Ascii.startsWith(line, kindAt, to, FRAME)) {
      byte[] frame = unhex(line, kindAt + FRAME.length(), to);
      Frames.parse(frame, frame.length, replay);
    } else {
      throw new Refusal(Reason.CUT_SHORT, "a line of the recording has no time or kind");
    }
  }

  private static byte[] unhex(byte[] line, int from, int to) throws Refusal {
    try {
      return HexFormat.of().parseHex(new String(line, from, to - from, ISO_8859_1).strip());
    } catch (IllegalArgumentException e) {
      throw new Refusal(Reason.BAD_FRAME, "a recorded frame is not hexadecimal");
    }
  }

  /** A recording holds one device, which its file names, so node ids are dropped. */
  private record Replay(long hostUs, RecordListener listener) implements RecordListener {
    @Override
    public void packet(Packet packet) {
      listener.packet(packet.receivedAt(hostUs).withoutNode());
    }

    @Override
    public void skipped(Reason reason, String detail) {
      listener.skipped(reason, detail);
    }
  }
}
