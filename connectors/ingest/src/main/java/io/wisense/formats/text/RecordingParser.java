package io.wisense.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wisense.formats.AsciiBytes;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordListener;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.RecordingLine;
import io.wisense.formats.binary.FrameParser;
import java.util.HexFormat;

/** Reads what {@link RecordingLine} writes. */
final class RecordingParser {
  private static final int MAX_TIME_DIGITS = 17;

  private RecordingParser() {}

  static boolean matches(byte[] line, int from, int to) {
    int versionAt = from + RecordingLine.MARKER.length();
    return AsciiBytes.startsWith(line, from, to, RecordingLine.MARKER)
        && versionAt < to
        && AsciiBytes.isDigit(line[versionAt]);
  }

  static void read(byte[] line, int from, int to, TextLineParser parser, RecordListener listener)
      throws RecordRefusal {
    if (!AsciiBytes.startsWith(
        line, from + RecordingLine.MARKER.length(), to, RecordingLine.VERSION)) {
      throw new RecordRefusal(
          Reason.UNSUPPORTED_FORMAT, "a recording from a newer wisense; upgrade to read it");
    }
    int timeAt = from + RecordingLine.MARKER.length() + RecordingLine.VERSION.length();
    int kindAt = AsciiBytes.skipDigits(line, timeAt, Math.min(to, timeAt + MAX_TIME_DIGITS));
    var replay = new Replay(AsciiBytes.digits(line, timeAt, kindAt), listener);
    if (AsciiBytes.startsWith(line, kindAt, to, RecordingLine.TEXT)) {
      parser.parseFirmwareLine(line, kindAt + RecordingLine.TEXT.length(), to, replay);
    } else if (AsciiBytes.startsWith(line, kindAt, to, RecordingLine.FRAME)) {
      byte[] frame = unhex(line, kindAt + RecordingLine.FRAME.length(), to);
      FrameParser.parse(frame, frame.length, replay);
    } else {
      throw new RecordRefusal(Reason.CUT_SHORT, "a line of the recording has no time or kind");
    }
  }

  private static byte[] unhex(byte[] line, int from, int to) throws RecordRefusal {
    try {
      return HexFormat.of().parseHex(new String(line, from, to - from, ISO_8859_1).strip());
    } catch (IllegalArgumentException e) {
      throw new RecordRefusal(Reason.BAD_FRAME, "a recorded frame is not hexadecimal");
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
